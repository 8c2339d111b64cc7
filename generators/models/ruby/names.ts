import type { EventVersion } from "@eventwright/model/catalogue";
import { snakeName, typeName } from "../identifiers.ts";
import { moduleName } from "../package-parts.ts";
import type { ReservedNames } from "../types/declarations.ts";

/** The constants that each gem defines for itself. */
const ownConstants = ["Event", "Issue", "Model", "ValidationError"];

/** The methods that every object has, and that other code counts on. */
const objectMethods = `class clone define_singleton_method display dup enum_for extend freeze hash initialize
  initialize_clone initialize_copy initialize_dup inspect instance_eval instance_exec instance_variable_get
  instance_variable_set instance_variables itself method_missing methods object_id public_send send singleton_class tap
  then to_a to_ary to_enum to_h to_hash to_json to_s to_str`.split(/\s+/);

export const reservedNames: ReservedNames = new Set([
  ...ownConstants,
  ...objectMethods,
  "additional_properties",
  "BEGIN",
  "END",
]);

export function requirePath(gem: string, event: EventVersion): string {
  return `${gem}/${snakeName(event.service)}/${moduleName(event)}`;
}

/** The modules that hold an event version, from the outside in. */
export function modulesOf(gem: string, event: EventVersion): string[] {
  const service = typeName(snakeName(event.service));
  return [typeName(gem), ownConstants.includes(service) ? `${service}Service` : service, typeName(moduleName(event))];
}
