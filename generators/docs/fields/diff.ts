import type { Type } from "@eventwright/kit/shapes/shape";
import { compareText } from "@eventwright/model/text";
import { holderOf, innerPath, type Member, memberPath, membersOf } from "./members.ts";
import { summarise } from "./summary.ts";

export interface FieldChange {
  path: string;
  change: "added" | "removed" | "changed";
  /** What is said of the field on one side only. */
  before: string[];
  after: string[];
}

/** How the rows of two payloads differ. A change inside a type that is used many times is listed once. */
export function diffFields(oldRoot: Type, newRoot: Type): FieldChange[] {
  const changes: FieldChange[] = [];
  const compared = new Map<Type, Set<Type>>();
  const rootOf = (type: Type): Member => ({ kind: "field", name: "", type });
  const waiting: [path: string, old?: Member, next?: Member][] = [["", rootOf(oldRoot), rootOf(newRoot)]];

  for (const [path, old, next] of waiting) {
    const [was, is] = [statementsOf(old), statementsOf(next)];
    const before = [...was].filter((statement) => !is.has(statement));
    const after = [...is].filter((statement) => !was.has(statement));
    const change = old && next ? "changed" : old ? "removed" : "added";
    if (before.length + after.length > 0) changes.push({ path: path || "(the payload)", change, before, after });
    if (!old || !next) continue;

    const [oldHolder, newHolder] = [holderOf(old.type), holderOf(next.type)];
    const partners = compared.get(oldHolder) ?? new Set();
    if (partners.has(newHolder)) continue;
    compared.set(oldHolder, partners.add(newHolder));
    const [oldMembers, newMembers] = [keyedMembers(oldHolder), keyedMembers(newHolder)];
    for (const [key, member] of new Map([...oldMembers, ...newMembers])) {
      waiting.push([memberPath(innerPath(path, next.type), member), oldMembers.get(key), newMembers.get(key)]);
    }
  }
  return changes.sort((a, b) => compareText(a.path, b.path));
}

function keyedMembers(holder: Type): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const member of membersOf(holder)) {
    let key = `${member.kind} ${member.selector ?? member.name}`;
    // Two variants can have one label.
    while (members.has(key)) key += "'";
    members.set(key, member);
  }
  return members;
}

function statementsOf(member: Member | undefined): Set<string> {
  if (!member) return new Set();
  const { label, facts, values, isClosed, description, deprecated } = summarise(member);
  const statements = [
    label,
    member.presence,
    isClosed && "no other properties",
    deprecated && "deprecated",
    ...facts.map(({ name, value }) => (value === undefined ? name : `${name} ${value}`)),
    ...values.map((value) => `value ${value}`),
    description && `“${description}”`,
  ];
  return new Set(statements.filter((statement) => typeof statement === "string"));
}
