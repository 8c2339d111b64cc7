import { anchored, type Format, hex } from "./format.ts";
import { email, hostname, ipv4, ipv6 } from "./network.ts";
import { date, dateTime, duration, time } from "./time.ts";
import { uri, uriReference, uriTemplate } from "./uri.ts";

/** RFC 9562, section 4. */
const uuid: Format = {
  pattern: anchored(`${hex}{8}-${hex}{4}-${hex}{4}-${hex}{4}-${hex}{12}`),
  maxLength: 36,
  sample: "3f2b8c1e-7a4d-4e9b-9c55-0d6f1a2b3c4d",
};

/** RFC 6901, section 3. */
const pointer = "(?:/[^~]*(?:~[01][^~]*)*)?";

/** The formats that are asserted, in every dialect and in both languages. Any other is an annotation. */
export const knownFormats: ReadonlyMap<string, Format> = new Map([
  ["date-time", dateTime],
  ["date", date],
  ["time", time],
  ["duration", duration],
  ["uuid", uuid],
  ["email", email],
  ["hostname", hostname],
  ["ipv4", ipv4],
  ["ipv6", ipv6],
  ["uri", uri],
  ["uri-reference", uriReference],
  ["uri-template", uriTemplate],
  ["json-pointer", { pattern: anchored(pointer), sample: "/items/0" }],
  ["relative-json-pointer", { pattern: anchored(`(?:0|[1-9][0-9]*)(?:#|${pointer})`), sample: "1/name" }],
]);
