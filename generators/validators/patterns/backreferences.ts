import type { AST } from "@eslint-community/regexpp";
import { UnsupportedPattern } from "./unsupported.ts";

/**
 * Returns the group that a back-reference repeats, or refuses it. JavaScript forgets a loop's captures on each turn,
 * and undoes a turn that matched nothing; regexp2 does neither. So a group in a loop must be one that every turn
 * passes before the reference, in a turn that cannot be empty.
 */
export function checkBackreference(reference: AST.Backreference): AST.CapturingGroup {
  const group = reference.resolved as AST.CapturingGroup;
  const around = ancestorsOf(group);
  const outermostLoop = around.findLastIndex((node) => node.type === "Quantifier" && node.max > 1);
  const withinLoop = around.slice(0, Math.max(outermostLoop, 0));
  const isShared = (node: AST.Node): boolean => node.start <= reference.start && reference.end <= node.end;
  const firstShared = withinLoop.findIndex(isShared);

  const mayBeSkipped = (firstShared < 0 ? withinLoop : withinLoop.slice(0, firstShared)).some(isOptional);
  const inOtherBranch = firstShared >= 0 && withinLoop[firstShared]?.type !== "Alternative";
  const mayComeFirst = reference.start < group.end || around.some(isLookbehind);
  const mayBeUndone = around.some(
    (node) => node.type === "Quantifier" && node.max > node.min && mayBeEmpty(node.element),
  );
  if (mayBeUndone || (outermostLoop >= 0 && (mayBeSkipped || inOtherBranch || mayComeFirst))) {
    const construct = `the back-reference ${reference.raw} to a group that a repetition may skip or leave empty`;
    throw new UnsupportedPattern(construct, "Move the group out of the repetition.");
  }
  return group;
}

function ancestorsOf({ parent }: AST.Node): AST.Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function isOptional(node: AST.Node): boolean {
  return node.type === "Quantifier" ? node.min === 0 : "alternatives" in node && node.alternatives.length > 1;
}

function isLookbehind(node: AST.Node): boolean {
  return node.type === "Assertion" && node.kind === "lookbehind";
}

function mayBeEmpty(node: AST.Element): boolean {
  switch (node.type) {
    case "Group":
    case "CapturingGroup":
      return node.alternatives.some(({ elements }) => elements.every(mayBeEmpty));
    case "Quantifier":
      return node.min === 0 || mayBeEmpty(node.element);
    default:
      return node.type === "Assertion" || node.type === "Backreference";
  }
}
