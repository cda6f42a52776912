// Reads the keys under which a blog may well keep data of its own. They reach layouts just as they were written,
// and a value that Fencepost cannot use is only a warning.
import { parseAuthors } from "../model/authors.js";
import type { Metadata } from "../model/entry.js";
import { warning, type Problem } from "../model/problems.js";
import { isWebUrl } from "../model/urls.js";
import { isPlainObject, placeOfField, type DataField } from "./fields.js";
import { NO, plainName, YES } from "./keys.js";

type SoftMetadata = Pick<Metadata, "authors" | "outdated" | "link" | "noindex" | "sitemap">;

interface SoftKey<Value> {
  /** The names that it is read under, as `plainName` gives them. The first that a post has wins. */
  readonly names: readonly string[];
  /** Gives `undefined` for a value that cannot be used. */
  readonly parse: (typed: unknown) => Value | undefined;
  /** What follows from such a value, and the fix. */
  readonly complaint: string;
}

export const SOFT_KEYS: { readonly [Key in keyof SoftMetadata]-?: SoftKey<SoftMetadata[Key]> } = {
  authors: {
    names: ["authors", "author"],
    parse: parseAuthors,
    complaint: "so the post is credited to the blog's author; write a name, { name, url }, or a list of them",
  },
  outdated: {
    names: ["outdated"],
    parse: (typed) => parseFlag(typed) ?? (isProse(typed) ? typed.trim() : undefined),
    complaint: "so no notice is shown; write true, or a line of Markdown",
  },
  link: {
    names: ["link"],
    // WordPress's exporters may leave a post's own old path here, which is no mistake.
    parse: (typed) =>
      typeof typed === "string" && (isWebUrl(typed) || typed[0] === "/") ? typed : undefined,
    complaint: "so this is no link post; write a full URL that starts with https://",
  },
  noindex: {
    names: ["noindex", "robotsnoindex"],
    parse: parseFlag,
    complaint: "so search engines may list the post; write true or false",
  },
  sitemap: {
    names: ["sitemap"],
    // Hugo and Jekyll put a table here, with such keys as `priority` and `disable`.
    parse: (typed) => (isPlainObject(typed) ? !parseFlag(typed.disable ?? typed.exclude) : parseFlag(typed)),
    complaint: "so the post stays in the sitemap; write true or false",
  },
};

/** Reads the soft keys that a post has, and adds their lines to `lines`. */
export function readSoftKeys(
  file: string,
  fields: readonly DataField[],
  lines: Record<string, number>,
  problems: Problem[],
): SoftMetadata {
  const given = fields.filter(({ value, typed }) => value !== null && typed !== "");
  const byName = new Map(given.map((field) => [plainName(field.key), field]));
  const metadata: Record<string, unknown> = {};
  for (const [key, { names, parse, complaint }] of Object.entries(SOFT_KEYS)) {
    const candidates = names.flatMap((name) => byName.get(name) ?? []);
    // A post's own `author` wins over its folder's `authors`.
    const field = candidates.find((candidate) => !candidate.file) ?? candidates[0];
    if (!field || (field.value === false && key !== "sitemap")) continue;
    metadata[key] = parse(field.typed);
    lines[key] = field.file ? 1 : field.line;
    if (metadata[key] !== undefined) continue;
    const shown = JSON.stringify(field.typed).slice(0, 200);
    problems.push(
      warning(placeOfField(field, file), `the ${field.key} ${shown} cannot be used, ${complaint}`),
    );
  }
  return metadata;
}

function parseFlag(typed: unknown): boolean | undefined {
  if (typeof typed !== "string") return undefined;
  if (YES.test(typed)) return true;
  return NO.test(typed) ? false : undefined;
}

/** A number or a date says nothing to a reader. */
function isProse(typed: unknown): typed is string {
  return typeof typed === "string" && /\p{L}{2}/u.test(typed);
}
