import { type Dialect, dialects } from "@eventwright/model/schema";

/** The dialect that a `$schema` names: undefined for a custom one, and "unsupported" for another official draft. */
export function dialectOf(uri: string): Dialect | "unsupported" | undefined {
  const draft = /^(?:https?:\/\/)?(?:www\.)?json-schema\.org\/(?:draft\/)?([^/]+)\/(?:hyper-)?schema\/?#?$/.exec(
    uri.trim(),
  );
  if (!draft) return undefined;
  return dialects.find((dialect) => dialect === draft[1]) ?? "unsupported";
}

export function isAtLeast(dialect: Dialect, first: Dialect): boolean {
  return dialects.indexOf(dialect) >= dialects.indexOf(first);
}
