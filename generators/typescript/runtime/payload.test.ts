import { describe, expect, test } from "vitest";
import { parsePayload, stringifyPayload, ValidationError } from "./payload.ts";

const issue = { instancePath: "/at", keyword: "type", params: {}, message: "must be string" };
const acceptsAll = () => true;
const needsAt = Object.assign((value) => typeof value?.at === "string", { errors: [issue] });

function thrownBy(work: () => unknown): ValidationError {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(ValidationError);
    return error as ValidationError;
  }
  throw new Error("Nothing was thrown.");
}

describe("parsing", () => {
  test("takes text and UTF-8 bytes", () => {
    expect(parsePayload("t", needsAt, '{"at":"é"}')).toEqual({ at: "é" });
    expect(parsePayload("t", needsAt, Buffer.from('{"at":"é"}'))).toEqual({ at: "é" });
  });

  test("says which event, where and what", () => {
    expect(thrownBy(() => parsePayload("shop.sold.v1", needsAt, "{}"))).toMatchObject({
      name: "ValidationError",
      message: "Invalid shop.sold.v1: /at must be string",
      eventType: "shop.sold.v1",
      errors: [issue],
    });
  });

  test.each([
    ["malformed text", "{"],
    ["no text", ""],
    ["invalid UTF-8", Buffer.from([0x22, 0xff, 0x22])],
    ["a byte order mark", Buffer.from("\ufeff{}")],
    ["a tombstone", null],
    ["undefined", undefined],
  ])("refuses %s", (_, input) => {
    const error = thrownBy(() => parsePayload("t", acceptsAll, input));
    expect(error.errors).toMatchObject([{ instancePath: "", keyword: "json" }]);
    expect(error.cause).toBeInstanceOf(Error);
  });
});

describe("stringifying", () => {
  test("judges the text, not the value", () => {
    expect(stringifyPayload("t", needsAt, { at: new Date(0), gone: undefined })).toBe(
      '{"at":"1970-01-01T00:00:00.000Z"}',
    );
    for (const value of [{ at: "a", toJSON: () => ({}) }, Object.create({ at: "inherited" })]) {
      expect(thrownBy(() => stringifyPayload("t", needsAt, value)).errors).toEqual([issue]);
    }
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY, new Date("never")])("does not let %s pass for null", (lost) => {
    const error = thrownBy(() => stringifyPayload("t", acceptsAll, { none: null, "a/b": [1, lost] }));
    expect(error.errors).toMatchObject([{ instancePath: "/a~1b/1", keyword: "json" }]);
  });

  test("writes a null that was meant", () => {
    expect(stringifyPayload("t", acceptsAll, [null, { toJSON: () => null }])).toBe("[null,null]");
  });

  test("refuses what JSON cannot hold", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    for (const value of [undefined, { big: 1n }, cyclic]) {
      expect(thrownBy(() => stringifyPayload("t", acceptsAll, value)).errors[0].keyword).toBe("json");
    }
  });
});

describe("ValidationError", () => {
  test("names a property that is not allowed", () => {
    const closed = { ...issue, instancePath: "", params: { additionalProperty: "x" }, message: "must be closed" };
    expect(new ValidationError("t", [closed]).message).toBe('Invalid t: the payload must be closed ("x")');
  });

  test("instanceof holds for nothing else, and a subclass keeps its own", () => {
    class Special extends ValidationError {}
    for (const value of [null, "text", new Error("other"), { name: "ValidationError" }]) {
      expect(value instanceof ValidationError).toBe(false);
    }
    expect(new Special("t", []) instanceof ValidationError).toBe(true);
    expect(new Special("t", []) instanceof Special).toBe(true);
    expect(new ValidationError("t", []) instanceof Special).toBe(false);
  });
});
