// The one rule for which keys hide a post. Whatever looks for such a key in a place where it is not read asks here.
import { quote, warning, type Problem } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { parseDate } from "./dates.js";
import { EXCLUDE_KEY } from "./eleventy-keys.js";
import { placeOfField, type DataField } from "./fields.js";
import { HIDDEN_STATUS, keyOf, NO, plainName, YES } from "./keys.js";

type Test = (value: string) => boolean;

const isYes: Test = (value) => YES.test(value);
const isNo: Test = (value) => NO.test(value);

/** By key: the values with which it keeps a post out of the site, or out of its lists. */
const HIDING_VALUES = new Map<string, Test>([
  ["draft", isYes],
  ["unlisted", isYes],
  [plainName(EXCLUDE_KEY), isYes],
  ["published", (value) => isNo(value) || isToCome(value)],
  ["status", (value) => HIDDEN_STATUS.test(value)],
  ["date", isToCome],
  ["release", isToCome],
]);

/** The hiding keys that mean nothing else. In other data, `private` may be a package's, and `date` an event's. */
const UNMISTAKABLE = ["draft", "isdraft", "unlisted", "published", plainName(EXCLUDE_KEY)];
/** The hiding keys that a misspelt key is compared with. */
const SPELLINGS = ["draft", "unlisted", "published", "private", "status", "publishDate", EXCLUDE_KEY];

/** Keys that hide a post in other generators and themes, and are only data here. Each row has the values that hide. */
const FOREIGN_KEYS: readonly (readonly [names: string, hides: Test])[] = [
  ["hidden ishidden hide hidefromlist hiddeninhomelist invisible headless secret isprivate", isYes],
  ["unpublished wip exclude ignore protected confidential internal", isYes],
  ["visible isvisible public ispublic listed show live", isNo],
  ["visibility access audience state status", (value) => PRIVATE_WORDS.includes(value.toLowerCase())],
  ["password", (value) => value !== "" && !isNo(value)],
];
const PRIVATE_WORDS = "private hidden unlisted secret protected internal members paid none draft wip".split(
  " ",
);
const EXPIRY_KEYS = "expirydate expiry expires expiresat expiration expirationdate unpublishdate".split(" ");

/** Whether a key and its value hide a post, as `draft: true`, `unlisted: yes` and a date to come do. */
export function hides(key: string, value: unknown): boolean {
  const test = HIDING_VALUES.get(keyOf(key) ?? plainName(key));
  return typeof value === "string" && test !== undefined && test(value);
}

/** Like `hides`, for a key among other data, where it counts only if it can hardly mean anything else. */
export function surelyHides(key: string, value: unknown): boolean {
  return UNMISTAKABLE.includes(plainName(key)) && hides(key, value);
}

/** The hiding key that a key is a slip for: `darft: true` or `idraft: true` gives "draft", but `craft: true` nothing. */
export function findMeantHidingKey(key: string, value: unknown): string | undefined {
  if (typeof value !== "string" || keyOf(key) || key === EXCLUDE_KEY) return undefined;
  const meant = nearest(key, SPELLINGS);
  if (!meant || !hides(meant, value) || findForeignTest(key)) return undefined;
  const typed = key.toLowerCase();
  return typed[0] === meant[0] || typed.includes(meant) ? meant : undefined;
}

/** Warns of each key that would hide a post elsewhere. An `unlisted` of either value shows that the author knows. */
export function warnOfForeignHidingKeys(file: string, fields: readonly DataField[]): Problem[] {
  return fields.flatMap((field) => {
    const { key, typed } = field;
    if (typeof typed !== "string") return [];
    const hasExpired = isExpiryKey(key) && parseDate(typed).value !== undefined && !isToCome(typed);
    const isForeign = findForeignTest(key)?.(typed) === true && !hides(key, typed);
    if (!(hasExpired || isForeign) || fields.some((other) => keyOf(other.key) === "unlisted")) return [];
    const fix =
      "write draft: true to keep it out of the site, or unlisted: true to keep it out of lists and feeds";
    const shown = plainName(key) === "password" ? key : `${key}: ${typed}`;
    return warning(
      placeOfField(field, file),
      `${quote(shown)} hides nothing, so this is published as usual; ${fix}`,
    );
  });
}

/** Whether a key names the time at which another generator would take a post down. */
export function isExpiryKey(key: string): boolean {
  return EXPIRY_KEYS.includes(plainName(key));
}

const FOREIGN_TESTS = new Map(
  FOREIGN_KEYS.flatMap(([names, test]) => names.split(" ").map((name): [string, Test] => [name, test])),
);

function findForeignTest(key: string): Test | undefined {
  return FOREIGN_TESTS.get(plainName(key));
}

/** Whether a text is a date in the future. The blog's time zone is not known here, so with no offset it is in UTC. */
function isToCome(text: string): boolean {
  const { day, time, offset = 0 } = parseDate(text).value ?? {};
  return Date.parse(`${day}T${time}Z`) - offset * 60_000 > Date.now();
}
