import { expect, test } from "vitest";
import { knownFormats } from "./formats.ts";

test.each([...knownFormats])("%s has a valid sample, and patterns that an automaton can follow", (_, format) => {
  expect(format.sample.length).toBeLessThanOrEqual(format.maxLength ?? Number.POSITIVE_INFINITY);
  for (const pattern of [format.pattern, format.certainPattern ?? format.pattern]) {
    expect(pattern).not.toMatch(/\(\?[=!<]|\\[1-9kb]/);
    for (const flags of ["", "u"]) expect(format.sample).toMatch(new RegExp(pattern, flags));
  }
});

test("date knows every day of a cycle of leap years", () => {
  const date = new RegExp(knownFormats.get("date").pattern);
  const wrong = [];
  for (let year = 2000; year < 2400; year++) {
    for (let month = 1; month <= 12; month++) {
      for (const day of [0, 1, 28, 29, 30, 31, 32]) {
        const text = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
        if (date.test(text) !== (new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day)) wrong.push(text);
      }
    }
  }
  expect(wrong).toEqual([]);
});

test("uri matches a text of many megabytes", () => {
  expect(new RegExp(knownFormats.get("uri").pattern).test(`data:image/png;base64,${"A".repeat(30_000_000)}`)).toBe(
    true,
  );
});
