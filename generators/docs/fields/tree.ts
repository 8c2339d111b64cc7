import type { Type } from "@eventwright/kit/shapes/shape";
import { count } from "@eventwright/model/text";
import { renderMarkdown } from "../markdown.ts";
import type { Html, Link } from "../page.ts";
import { firstOf } from "../pagination.ts";
import { holderOf, innerPath, type Member, memberPath, membersOf } from "./members.ts";
import { type Summary, summarise } from "./summary.ts";

export interface Row extends Pick<Summary, "label" | "facts" | "isExtensible" | "isClosed" | "deprecated"> {
  anchor: string;
  name: string;
  kind: Member["kind"];
  presence?: Member["presence"];
  selector?: string;
  format?: string;
  /** As the generated code has it. */
  typeName?: string;
  description?: Html;
  values?: { first: string[]; rest: string[]; more: number; hidden: number };
  /** What holds the members: rows here, a page of their own, or an enclosing row. */
  branch?: { summary: string; isOpen?: boolean; rows?: Row[]; page?: Link };
  recursion?: { anchor: string; name: string };
}

/** Gives a type a page of its own. */
export type PageOf = (type: Type) => string;

/** A type with no more rows than this is shown wherever it is used. */
const smallType = 24;
/** Past either of these, members are left to another page. */
const mostRows = 300;
const mostDepth = 5;
const valuesAtFirst = 12;
const mostValues = 300;

/** The row of a value, with the rows below it. Their number is bounded, but for the value's own members. */
export function fieldTree(root: Type, names: Map<Type, string>, pageOf: PageOf): Row {
  const enclosing = new Map<Type, Row>();
  const shown = new Set<Type>();
  const anchors = new Set<string>();
  let rowCount = 0;

  const fitsHere = (holder: Type, members: Member[]): boolean => {
    if (enclosing.size === 0) return true;
    if (rowCount + members.length > mostRows || enclosing.size > mostDepth) return false;
    const isShared = holder.definition && holder.schema.origin.file !== root.schema.origin.file;
    return isSmall(holder) || !(isShared || shown.has(holder));
  };

  const rowOf = (member: Member, path: string): Row => {
    const holder = holderOf(member.type);
    const members = membersOf(holder);
    const row = plainRow(member, uniqueAnchor(path, anchors));
    if (members.length === 0) return row;
    row.typeName = names.get(holder);
    const outer = enclosing.get(holder);
    const summary = branchSummary(holder, members.length);
    if (outer) return { ...row, recursion: { anchor: outer.anchor, name: outer.name } };
    if (!fitsHere(holder, members)) {
      return { ...row, branch: { summary, page: { text: row.typeName ?? "this type", path: pageOf(holder) } } };
    }
    // A union of objects says little without its variants. That of a string and a number says it all in its label.
    const isOpen = holder.shape.kind === "union" && members.length <= 6 && members.some(hasMembers);
    rowCount += members.length;
    shown.add(holder);
    enclosing.set(holder, row);
    const rows = members.map((inner) => rowOf(inner, memberPath(innerPath(path, member.type), inner)));
    enclosing.delete(holder);
    return { ...row, branch: { summary, isOpen, rows } };
  };
  return rowOf({ kind: "field", name: names.get(root) ?? "the payload", type: root }, "");
}

function plainRow(member: Member, anchor: string): Row {
  const { kind, name, presence, selector } = member;
  const { label, facts, values, isExtensible, isClosed, description, deprecated } = summarise(member);
  const format = facts.find(({ name }) => name === "format");
  const { shown, more } = firstOf(values, mostValues);
  const [first, rest] = [shown.slice(0, valuesAtFirst), shown.slice(valuesAtFirst)];
  return {
    anchor,
    name: name || '""',
    kind,
    presence,
    selector,
    label,
    format: format?.value,
    facts: facts.filter((fact) => fact !== format),
    isExtensible,
    isClosed,
    deprecated,
    description: description ? renderMarkdown(description) : undefined,
    values: values.length > 0 ? { first, rest, more, hidden: rest.length + more } : undefined,
  };
}

function hasMembers({ type }: Member): boolean {
  return membersOf(holderOf(type)).length > 0;
}

function branchSummary({ shape }: Type, amount: number): string {
  if (shape.kind === "union") return `One of ${amount} variants`;
  return count(amount, shape.kind === "tuple" ? "item" : "field");
}

function uniqueAnchor(path: string, taken: Set<string>): string {
  const wanted = `field-${path.replaceAll("[]", "").replace(/[^\w.]+/g, "-")}`;
  const anchor = taken.has(wanted) ? `${wanted}~${taken.size}` : wanted;
  taken.add(anchor);
  return anchor;
}

/** Counts rows as they would be shown, where recursion is one row, and stops at the limit. */
function isSmall(holder: Type): boolean {
  let left = smallType;
  const fits = (type: Type, enclosing: Type[]): boolean =>
    enclosing.includes(type) ||
    membersOf(type).every((member) => left-- > 0 && fits(holderOf(member.type), [...enclosing, type]));
  return fits(holder, []);
}
