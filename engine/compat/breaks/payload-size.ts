import type { Json } from "@eventwright/model/json";
import { type Budget, GaveUp } from "../logic/budget.ts";

const mostCharacters = 25_000_000;

/** The solver repeats a member for next to nothing, but whoever confirms or prints the payload pays for each copy. */
export function chargeFor(payload: Json, budget: Budget): void {
  let characters = 0;
  const visit = (value: Json): void => {
    budget.spend();
    if (typeof value === "string") characters += value.length;
    if (characters > mostCharacters)
      throw new GaveUp(`it takes a payload of over ${mostCharacters.toLocaleString("en-US")} characters to show`);
    if (typeof value !== "object" || value === null) return;
    if (!Array.isArray(value)) for (const name of Object.keys(value)) characters += name.length;
    for (const member of Object.values(value)) visit(member);
  };
  visit(payload);
  budget.spend(characters >> 5);
}
