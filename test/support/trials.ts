import { UnsupportedSchema } from "@eventwright/kit/generator";
import { knownFormats } from "@eventwright/model/formats/formats";
import { goPattern } from "@eventwright/validators/go-pattern";
import { batchOf, type Request } from "./both-languages.ts";
import { mutateString, type Random } from "./mutate.ts";
import type { Files } from "./project.ts";
import { randomPattern, randomSchema, randomText, randomValue } from "./random-schemas.ts";

/** Schemas to add to a catalogue, and payloads on which the languages must then agree. */
export interface Trial {
  files: Files;
  requests: Request[];
}

function trial<Schema>(
  name: string,
  schemas: Schema[],
  payloadsEach: number,
  make: (schema: Schema) => unknown,
): Trial {
  const { files, request } = batchOf(name, schemas);
  const requests = schemas.flatMap((schema, index) =>
    Array.from({ length: payloadsEach }, () => request(index, JSON.stringify(make(schema)))),
  );
  return { files, requests };
}

/** Valid strings from the corners of each format. */
export const formatCorners: Record<string, string[]> = {
  "date-time": ["2000-02-29t23:59:60.5z", "1998-12-31T15:59:60-08:00"],
  date: ["2000-02-29", "1904-02-29", "2023-12-31"],
  time: ["01:29:60+01:30", "00:29:60.1-23:30"],
  duration: ["P1Y2M3DT4H5M6S", "P2W"],
  email: ['"a\\"@ b"@[IPv6:::1]', "a.b+c@[192.0.2.1]", `${"a".repeat(248)}@a-b.c`],
  hostname: [
    "xn--9n2bp8q.XN--ll-0ea",
    "xn--ngba5hb2804a",
    "xn--k8j5u",
    `${"a".repeat(63)}.`.repeat(3) + "b".repeat(61),
  ],
  ipv4: ["255.0.10.249"],
  ipv6: ["::", "1:2:3:4:5:6:7:8", "1:2:3:4:5:6:7::", "::ffff:192.0.2.1", "1:2:3:4:5:6:1.2.3.4"],
  uri: ["a+b://u:p@[::1]:80/%41?q#f", "x://[v1.a]", "urn:a:b", "a:"],
  "uri-reference": ["", "//u@h:1", "a/b:c?d#e", "a:b"],
  "uri-template": ["/é{+a.b,c:12}{?%41*}"],
  "json-pointer": ["", "/~0~1/"],
  "relative-json-pointer": ["0#", "10/~0"],
};

export function nearFormat(format: string, random: Random): string {
  const valid = random.pick([knownFormats.get(format)?.sample as string, ...(formatCorners[format] ?? [])]);
  return random.below(2) ? mutateString(valid, random) : mutateString(mutateString(valid, random), random);
}

export function formatTrial(random: Random, payloadsEach: number): Trial {
  const schemas = [...knownFormats.keys()].map((format) => ({ type: "string", format }));
  return trial("formats", schemas, payloadsEach, ({ format }) => nearFormat(format, random));
}

export function patternTrial(random: Random, patterns: number, payloadsEach: number): Trial {
  const supported = Array.from({ length: patterns }, () => randomPattern(random)).filter(isSupported);
  const schemas = supported.map((pattern) => ({ type: "string", pattern }));
  return trial("patterns", schemas, payloadsEach, () => randomText(random));
}

function isSupported(pattern: string): boolean {
  try {
    return goPattern(pattern, { file: "", pointer: "" }) !== "";
  } catch (error) {
    if (error instanceof UnsupportedSchema) return false;
    throw error;
  }
}

export function schemaTrial(random: Random, schemas: number, payloadsEach: number): Trial {
  const made = Array.from({ length: schemas }, () => randomSchema(random));
  return trial("schemas", made, payloadsEach, () => randomValue(random));
}
