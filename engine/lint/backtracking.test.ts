import { expect, test } from "vitest";
import { backtracksExponentially } from "./backtracking.ts";

test.each([
  "^(a+)+$",
  "^(a*)*b",
  "^(a|a)*$",
  "^(a|aa)+$",
  "^(\\w+\\s?)*$",
  "^(\\d{1,3})+$",
  "(x+x+)+y",
  "^(\\w|\\d)+$",
  "^(?=(a+)+b)",
  "^([a-z]+\\-?)+$",
  "^(.*,)*$",
])("%s backtracks exponentially", (pattern) => expect(backtracksExponentially(pattern)).toBe(true));

test.each([
  "^a+$",
  "(a+)+",
  "^(ab+)+$",
  "^([0-9a-f]{2})+$",
  "^\\w+(-\\w+)*-?$",
  "^(a|b)*$",
  "^.*a.*$",
  "^(a?)*$",
  "^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z]+$",
  "^(a)\\1+$",
  "^a{5000}$",
  "",
])("%s does not", (pattern) => expect(backtracksExponentially(pattern)).toBe(false));
