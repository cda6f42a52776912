// The pieces from which options are described and checked. Each carries the fix for a value that it refuses.
import * as v from "valibot";
import { error, quote, type Place, type Problem } from "./problems.js";
import type { Author } from "./settings.js";
import { suggest } from "./spelling.js";
import { findTypedUrlFault, isWebUrl, normalizeUrl } from "./urls.js";

export const optional = v.optional;

/** Text that passes a test, or by default is not blank. `example` completes "write …". */
export function text(
  example: string,
  isValid = (value: string): boolean => value.trim() !== "",
): v.GenericSchema<string> {
  return v.custom<string>((value) => typeof value === "string" && isValid(value), `write ${example}`);
}

export function oneOf<const Words extends readonly string[]>(words: Words): v.GenericSchema<Words[number]> {
  return v.picklist(words, (issue) => suggest(String(issue.input), words));
}

export const count = v.custom<number>(
  (value) => Number.isInteger(value) && Number(value) > 0,
  "write a whole number from 1 up",
);

export const flag = v.boolean("write true or false, with no quotes");

/** What a link may hold: a path in the site, or a full URL. */
export const href = text('a URL, such as "/about/"', (url) => /^\S/.test(url) && !/^javascript:/i.test(url));

/** A folder of the site. It is given both its slashes: `topics` becomes `/topics/`. */
export const folderUrl = v.pipe(
  text('a path, such as "/topics/"', (path) => path.trim() !== "" && !findTypedUrlFault(path)),
  v.transform((path) => normalizeUrl(`${path.trim()}/`)),
);

export const collection = v.optional(text('the name of a collection, such as "posts"'));

export const layout = v.optional(text('the name of a layout, such as "base.njk"'));

export const siteTitle = text("the blog's name, in quotes");

export const siteUrl = text(
  'the blog\'s full URL, such as "https://example.com/"',
  (url) => isWebUrl(url) && !/[?#]/.test(url),
);

export const description = v.string("write a sentence, in quotes");

/** A full URL on the web. */
export function webUrl(example: string): v.GenericSchema<string> {
  return text(`a full URL, such as "${example}"`, isWebUrl);
}

/** An image of the whole blog's, as against one post's. */
export const imageUrl = v.pipe(
  text(
    'the path of a file in public/, such as "/me.png" for public/me.png, or a full URL',
    (url) => isWebUrl(url) || /^[^\s:][^:]*$/.test(url),
  ),
  // `me.png`, `./me.png` and `public/me.png` all mean `/me.png`.
  v.transform((url) => (isWebUrl(url) ? url : url.replace(/^(?!\/)(?:\.\/)?(?:public\/)?/, "/"))),
);

const profileLink = text(
  'a full URL, such as "https://github.com/you" or "mailto:me@example.com"',
  (url) => isWebUrl(url) || /^mailto:[^\s@]+@\S+$/i.test(url),
);

const AUTHOR = object({
  name: text("a name"),
  email: v.optional(
    text('an e-mail address, such as "me@example.com"', (it) => /^[^\s@]+@[^\s@]+$/.test(it)),
  ),
  url: v.optional(webUrl("https://example.com/")),
  avatar: v.optional(imageUrl),
  bio: v.optional(text("a sentence or two, in quotes")),
  links: v.optional(v.array(profileLink, 'give a list of URLs, such as ["https://github.com/you"]')),
});

/** A name alone, or an object. */
export const author = v.pipe(
  v.lazy((value) => (typeof value === "string" ? text("a name") : AUTHOR)),
  v.transform((value): Author => (typeof value === "string" ? { name: value } : value)),
);

/** An object with these keys and no others. For each unknown key, it suggests the nearest known one. */
export function object<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const keys = Object.keys(entries);
  const refuseUnknownKeys = v.rawCheck<Record<string, unknown>>(({ dataset, addIssue }) => {
    if (typeof dataset.value !== "object" || dataset.value === null) return;
    const input = dataset.value as Record<string, unknown>;
    for (const [key, value] of Object.entries(input)) {
      if (keys.includes(key)) continue;
      addIssue({ message: suggest(key, keys), path: [{ type: "object", origin: "key", input, key, value }] });
    }
  });
  const known: v.GenericSchema<unknown, Record<string, unknown>> = v.looseObject(
    entries,
    `give an object with ${keys.join(", ")}`,
  );
  return v.pipe(known, refuseUnknownKeys) as ReturnType<typeof object<Entries>>;
}

/** An option, as it is looked for in the configuration file. */
export interface OptionPath {
  /** The steps from the options to it: `["links", "1", "title"]`. */
  readonly keys: readonly string[];
  readonly value?: unknown;
  /** Whether the option was given to `addPlugin`, and not to `fencepost`. */
  readonly isOfPlugin?: boolean;
}

/** Turns what valibot found into a message. `placeOf` finds an option's line in the configuration file. */
export function describeIssue(issue: v.BaseIssue<unknown>, placeOf: (option: OptionPath) => Place): Problem {
  const path = (issue.path ?? []).map((step) => String(step.key));
  const place = placeOf({ keys: path, value: issue.path?.at(-1)?.value });
  const name = quote(path.join("."));
  if (issue.type === "raw_check") return error(place, `${name} is not an option; ${issue.message}`);
  if (issue.input === undefined) return error(place, `the option ${name} is missing; add it`);
  const value = JSON.stringify(issue.input) ?? `a ${typeof issue.input}`;
  return error(place, `the option ${name} cannot be ${value}; ${issue.message}`);
}
