// RFC 3339, section 5.6 and appendix A.
import { anchored, type Format } from "./format.ts";

const multipleOfFour = "0[48]|[2468][048]|[13579][26]";
const leapYear = `[0-9][0-9](?:${multipleOfFour})|(?:00|${multipleOfFour})00`;
const monthAndDay = "(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31";
const fullDate = `(?:[0-9]{4}-(?:${monthAndDay})|(?:${leapYear})-02-29)`;

const hourAndMinute = "(?:[01][0-9]|2[0-3]):[0-5][0-9]";
const fullTime = (second: string): string => `${hourAndMinute}:${second}(?:\\.[0-9]+)?(?:[Zz]|[+-]${hourAndMinute})`;
/** A leap second is valid only at 23:59 UTC, which takes arithmetic to check. */
const anyTime = fullTime("(?:[0-5][0-9]|60)");
const ordinaryTime = fullTime("[0-5][0-9]");

/** Units from the largest to the smallest, with none skipped between two that are present. */
function units(large: string, middle: string, small: string): string {
  return `[0-9]+(?:${large}(?:[0-9]+${middle}(?:[0-9]+${small})?)?|${middle}(?:[0-9]+${small})?|${small})`;
}
const durationTime = `T${units("H", "M", "S")}`;

export const date: Format = { pattern: anchored(fullDate), maxLength: 10, sample: "2024-05-17" };

export const time: Format = { pattern: anchored(anyTime), certainPattern: anchored(ordinaryTime), sample: "09:30:00Z" };

export const dateTime: Format = {
  pattern: anchored(`${fullDate}[Tt]${anyTime}`),
  certainPattern: anchored(`${fullDate}[Tt]${ordinaryTime}`),
  sample: "2024-05-17T09:30:00Z",
};

export const duration: Format = {
  pattern: anchored(`P(?:${units("Y", "M", "D")}(?:${durationTime})?|${durationTime}|[0-9]+W)`),
  sample: "PT15M",
};
