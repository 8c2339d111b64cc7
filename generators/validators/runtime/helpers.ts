/** As Ajv reports it. */
export interface ErrorObject {
  instancePath: string;
  schemaPath: string;
  keyword: string;
  params: Record<string, unknown>;
  message: string;
}

/** The keys or indexes that a schema has looked at, for `unevaluatedProperties` and `unevaluatedItems`. */
type Evaluated = Set<string | number>;

/** Returns nothing for a valid value. The paths of its errors are relative to that value. */
export type Check = (data: unknown, evaluated?: Evaluated) => ErrorObject[] | undefined;

export interface Validate {
  (data: unknown): boolean;
  errors: ErrorObject[] | null;
}

/** The most arrays and objects that a payload may have inside each other. Go has the same limit. */
const maxDepth = 512;

/**
 * `openPlaces` are the only places where a valid payload can be too deep, each given as the keys that lead to it.
 * Without them the whole payload is measured, and before the check, which may then be recursive.
 */
export function validator(check: Check, openPlaces?: string[][]): Validate {
  function errorsOf(data: unknown): ErrorObject[] | undefined {
    if (!openPlaces) return isTooDeep(data) ? tooDeep() : checkWithinStack(check, data);
    const errors = check(data);
    const isOverLimit = errors
      ? isTooDeep(data)
      : openPlaces.some((keys) => isTooDeep(valueAt(data, keys), keys.length));
    return isOverLimit ? tooDeep() : errors;
  }
  function validate(data: unknown): boolean {
    validate.errors = errorsOf(data) ?? null;
    return validate.errors === null;
  }
  validate.errors = null as Validate["errors"];
  return validate;
}

/** A recursive schema with hundreds of properties can fill the stack before the limit is reached. */
function checkWithinStack(check: Check, data: unknown): ErrorObject[] | undefined {
  try {
    return check(data);
  } catch (error) {
    // Firefox throws an InternalError.
    if (!(error instanceof RangeError) && (error as Error).name !== "InternalError") throw error;
    return fail("", "#", "maxDepth", { limit: maxDepth }, "must NOT be nested more deeply than the stack allows");
  }
}

function tooDeep(): ErrorObject[] {
  return fail("", "#", "maxDepth", { limit: maxDepth }, `must NOT be nested more than ${maxDepth} levels deep`);
}

function valueAt(data: unknown, keys: string[]): unknown {
  return keys.reduce((value, key) => (typeof value === "object" && value !== null ? own(value, key) : undefined), data);
}

function isTooDeep(data: unknown, levelsAbove = 0): boolean {
  return typeof data === "object" && data !== null && nestsDeeperThan(maxDepth - levelsAbove, data);
}

function nestsDeeperThan(levels: number, data: object): boolean {
  if (levels === 0) return true;
  if (Array.isArray(data)) {
    for (const item of data) {
      if (typeof item === "object" && item !== null && nestsDeeperThan(levels - 1, item)) return true;
    }
    return false;
  }
  for (const key in data) {
    const member = (data as Record<string, unknown>)[key];
    if (typeof member === "object" && member !== null && nestsDeeperThan(levels - 1, member)) return true;
  }
  return false;
}

export function fail(
  instancePath: string,
  schemaPointer: string,
  keyword: string,
  params: ErrorObject["params"],
  message: string,
): ErrorObject[] {
  return [{ instancePath, schemaPath: `${schemaPointer}/${keyword}`, keyword, params, message }];
}

/** Moves the errors of a member to its place in the payload. */
export function within(instancePath: string, errors: ErrorObject[]): ErrorObject[] {
  for (const error of errors) error.instancePath = instancePath + error.instancePath;
  return errors;
}

export function escapeKey(key: string): string {
  return key.replace(/~/g, "~0").replace(/\//g, "~1");
}

/** Reads a property whose name every object inherits, such as `constructor`. */
export function own(data: object, key: string): unknown {
  return Object.hasOwn(data, key) ? (data as Record<string, unknown>)[key] : undefined;
}

export function codePointCount(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return count;
}

/** Divides in decimal, where 0.07 is a multiple of 0.01. */
export function isMultipleOf(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  if (!Number.isFinite(value)) return false;
  const [valueDigits, valueExponent] = decimal(value);
  const [stepDigits, stepExponent] = decimal(step);
  const scale = 10n ** BigInt(Math.abs(valueExponent - stepExponent));
  return (
    (valueExponent > stepExponent ? (valueDigits * scale) % stepDigits : valueDigits % (stepDigits * scale)) === 0n
  );
}

function decimal(value: number): [digits: bigint, exponent: number] {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** One text for each JSON value, whatever the order of its keys. */
export function canonical(data: unknown): string {
  // Such a payload is refused whatever this text is, and writing it could overflow the stack.
  return isTooDeep(data) ? "" : canonicalText(data);
}

function canonicalText(data: unknown): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data !== "object" || data === null) return String(data);
  if (Array.isArray(data)) return `[${data.map(canonicalText).join()}]`;
  const members = Object.entries(data).filter(([, member]) => member !== undefined);
  const texts = members.map(([key, member]) => `${JSON.stringify(key)}:${canonicalText(member)}`);
  return `{${texts.sort().join()}}`;
}

/** The index of the first item that repeats an earlier one, and of that one. */
export function findDuplicate(items: unknown[]): [later: number, earlier: number] | undefined {
  if (items.length < 2) return undefined;
  const seen = new Map<string, number>();
  for (let index = 0; index < items.length; index++) {
    const text = canonical(items[index]);
    const earlier = seen.get(text);
    if (earlier !== undefined) return [index, earlier];
    seen.set(text, index);
  }
  return undefined;
}

export function addAll(evaluated: Evaluated, members: Iterable<string | number>): void {
  for (const member of members) evaluated.add(member);
}

/** Runs a check that may fail without harm. What it evaluated counts only if it passes. */
export function attempt(check: Check, data: unknown, evaluated?: Evaluated): ErrorObject[] | undefined {
  if (!evaluated) return check(data);
  const attempted: Evaluated = new Set();
  const errors = check(data, attempted);
  if (!errors) addAll(evaluated, attempted);
  return errors;
}

/** The one branch of a union that the value's tag names, or all of them if it names none. */
export function tagged(data: unknown, key: string, tags: unknown[], branches: Check[]): Check[] {
  if (typeof data !== "object" || data === null || Array.isArray(data)) return branches;
  const branch = branches[tags.indexOf(own(data, key))];
  return branch ? [branch] : branches;
}

export function anyOf(data: unknown, at: string, branches: Check[], evaluated?: Evaluated): ErrorObject[] | undefined {
  const failures: ErrorObject[][] = [];
  for (const branch of branches) {
    const errors = attempt(branch, data, evaluated);
    if (errors) failures.push(errors);
    else if (!evaluated) return undefined;
  }
  if (failures.length < branches.length) return undefined;
  return closestFirst(failures).concat(fail("", at, "anyOf", {}, "must match a schema in anyOf"));
}

export function oneOf(data: unknown, at: string, branches: Check[], evaluated?: Evaluated): ErrorObject[] | undefined {
  const results: (ErrorObject[] | undefined)[] = [];
  for (const branch of branches) results.push(attempt(branch, data, evaluated));
  const first = results.indexOf(undefined);
  const second = results.indexOf(undefined, first + 1);
  if (first >= 0 && second < 0) return undefined;
  const passingSchemas = first < 0 ? null : [first, second];
  const error = fail("", at, "oneOf", { passingSchemas }, "must match exactly one schema in oneOf");
  return passingSchemas ? error : closestFirst(results as ErrorObject[][]).concat(error);
}

/** Puts the branches that are for another type of value last: they say least about what is wrong. */
function closestFirst(failures: ErrorObject[][]): ErrorObject[] {
  const rank = ([first]: ErrorObject[]): number => Number(first?.keyword === "type" && first.instancePath === "");
  return failures.sort((a, b) => rank(a) - rank(b)).flat();
}

/** Whether a time that has the form of RFC 3339 has no leap second, or has it at 23:59 UTC. */
export function hasPossibleSecond(text: string, start: number): boolean {
  if (text[start + 6] !== "6") return true;
  const minutes = (time: string): number => Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));
  const offset = /z$/i.test(text) ? 0 : minutes(text.slice(-5)) * (text[text.length - 6] === "-" ? -1 : 1);
  return (minutes(text.slice(start)) - offset + 1) % (24 * 60) === 0;
}
