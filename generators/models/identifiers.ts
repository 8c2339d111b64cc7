// ASCII names that are legal in both Python and Ruby.
import { hashOf } from "@eventwright/model/hash";
import { pascalCase, words } from "@eventwright/model/text";

/** `orderId` becomes `order_id`, and `+1` becomes `plus_1`. */
export function snakeName(text: string): string {
  const spelt = text.replace(/^\+(?=\d)/, "plus ").replace(/^-(?=\d)/, "minus ");
  const name = words(spelt).join("_").toLowerCase();
  if (name === "") return text === "" ? "empty" : `value_${hashOf(text).slice(0, 4)}`;
  return name.replace(/^(?=\d)/, "n");
}

export function constantName(text: string): string {
  return snakeName(text).toUpperCase();
}

export function typeName(text: string): string {
  return pascalCase(text).replace(/^(?![A-Z])/, "Type");
}
