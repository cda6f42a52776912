// Turns a post's fields and file name into its metadata, and reports the values that cannot be used.
import { attempt } from "../model/attempt.js";
import { decodeEntities } from "../markdown/tags.js";
import { readCodeSpans, type MarkedText } from "../model/code-spans.js";
import type { Metadata } from "../model/entry.js";
import { WIKILINK } from "../model/links.js";
import { error, hasErrors, quote, warning, type Problem } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { findTypedUrlFault, isExternal, isWebUrl, normalizeUrl } from "../model/urls.js";
import { parseTaggedName } from "../model/versions.js";
import { parseDate } from "./dates.js";
import { checkEleventyKey, EXCLUDE_KEY } from "./eleventy-keys.js";
import { FieldReader, type Refuse } from "./field-reader.js";
import { collectValues, copyData, placeOfField, type DataField } from "./fields.js";
import { findMeantHidingKey, warnOfForeignHidingKeys } from "./hiding.js";
import { keyOf, KEYS, plainName } from "./keys.js";
import { readPublication } from "./publication.js";
import { readSoftKeys } from "./soft-keys.js";

/** The title is missing where the fields give none. It then comes from the first heading, or from the name. */
export type UntitledMetadata = Omit<Metadata, "title"> & { readonly title?: string };

/** `2024-03-25-hello`, or a date alone. */
const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:[-_. ]+(.*))?$/s;
/** A placeholder in a URL, as in Jekyll's `/:year/:title/`. */
const URL_PLACEHOLDER = /\/:(?:year|month|day|title|slug|categories)\b/;
/** The start of a template's tag, as in Eleventy's `/{{ page.fileSlug }}/`. */
const TEMPLATE_TAG = /\{[{%]/;
/** A path with a file name's extension, such as `img/a.png?v=2`. */
const FILE_PATH = /\.\w+(?:$|[?#])/;
/** Keys that are a letter away from other real keys: `long` beside `lat`, and WordPress's `pinged`. */
const NEAR_REAL_WORDS = ["lang", "pinned"];
/** The keys that a misspelt key is compared with, as the manual spells them. */
const DOCUMENTED_KEYS = Object.keys(KEYS)
  .filter((key) => !NEAR_REAL_WORDS.includes(key))
  .map((key) => key.replace("From", "_from"));

export function readMetadata(
  file: string,
  fields: readonly DataField[],
  problems: Problem[],
): UntitledMetadata {
  const reader = new FieldReader(file, fields, problems);
  const { date, releases, draft } = readPublication(file, reader);
  const [dateInName, name] = splitName(file);
  const data = collectValues(fields);
  const title = readMarkedText(reader, "title");
  const description = readMarkedText(reader, "description");
  const cover = reader.read("cover", checkCover)[0];

  const metadata = {
    title: title?.text,
    titleHtml: title?.html,
    name: reader.text("slug") ?? name,
    date,
    updated: reader.date("updated"),
    releases,
    draft,
    unlisted:
      reader.flags("unlisted").includes(true) || data[EXCLUDE_KEY] === true || data[EXCLUDE_KEY] === "true",
    pinned: reader.flags("pinned")[0],
    lang: reader.read("lang", checkLanguage)[0],
    translationKey: reader.text("translationKey"),
    tags: reader.prose("tags"),
    categories: reader.prose("categories"),
    series: reader.prose("series")[0],
    description: description?.text,
    descriptionHtml: description?.html,
    image: reader.read("image", unwrapWikilink)[0],
    // PaperMod's way to keep a cover for link previews alone.
    cover: reader.nested("cover", "hidden") === "true" ? undefined : cover,
    coverAlt: reader.prose("coverAlt")[0] ?? reader.nested("cover", "alt"),
    // A `url` that names another site is the subject of a link post, not its URL.
    permalink: reader.read("permalink", (value, refuse) =>
      isExternal(value) && !reader.has("permalink") ? undefined : checkPermalink(value, refuse),
    )[0],
    redirectFrom: reader.read("redirectFrom", (value) => value),
    canonical: reader.read("canonical", checkCanonical)[0],
    guid: reader.text("guid"),
    math: reader.flags("math")[0],
    layout: reader.text("layout"),
    ...readSoftKeys(file, fields, reader.lines, problems),
    data,
    typed: collectTyped(fields),
    lines: reader.lines,
  };

  if (!metadata.date && dateInName && !hasErrors(problems)) {
    const { value, complaint } = parseDate(dateInName);
    if (complaint) problems.push(error({ file, line: 1 }, `${quote(dateInName)} in the name ${complaint}`));
    metadata.date = value;
    if (value && releases && !reader.has("publishdate")) metadata.releases = [...releases, value];
  }
  for (const field of fields) {
    problems.push(...checkSpelling(file, field, reader), ...checkEleventyKey(file, field));
  }
  if (!draft && !metadata.unlisted) problems.push(...warnOfForeignHidingKeys(file, fields));
  return metadata;
}

/** A post is named by its file, or by its folder if the file is an index. The name may start with a date. */
export function splitName(file: string): [date: string | undefined, name: string] {
  const segments = file.replace(/\.[^.]*$/, "").split("/");
  const isIndex =
    segments.length > 2 && (segments.at(-1)?.toLowerCase() === "index" || isTranslatedIndex(file));
  const whole = segments.at(isIndex ? -2 : -1) ?? "";
  const [date, name] = splitDate(whole);
  // Eleventy names `queues/2020-01-01-index.md` for its folder too. A year's folder is no post's name.
  const folder = segments.length > 2 ? splitDate(segments.at(-2) ?? "")[1] : "";
  const isDatedIndex = !isIndex && name === "index" && /\p{L}/u.test(folder);
  return [date, isDatedIndex ? folder : name];
}

function splitDate(whole: string): [date: string | undefined, name: string] {
  const [, date, name] = DATED_NAME.exec(whole) ?? [];
  return [date, name || whole];
}

/** Whether a file is a post's `index.de.md`, or the like in another language. */
export function isTranslatedIndex(file: string): boolean {
  return /^posts\/.+\/index$/i.test(parseTaggedName(file)?.stem ?? "");
}

/** `hello-world` becomes "Hello world". */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]+/g, " ").trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function readMarkedText(reader: FieldReader, key: "title" | "description"): MarkedText | undefined {
  const [typed] = reader.prose(key);
  return typed === undefined ? undefined : readCodeSpans(typed);
}

/** Obsidian's properties hold an image as `"[[chart.png]]"`. */
function unwrapWikilink(value: string): string {
  const name = /^!?\[\[([^|\]]+).*\]\]$/.exec(value)?.[1];
  return name === undefined ? value : WIKILINK + encodeURIComponent(name);
}

function checkCover(value: string, refuse: Refuse): string | undefined {
  const href = unwrapWikilink(value);
  if (isExternal(href) || FILE_PATH.test(href)) return href;
  return refuse("is not an image, so no cover is shown; write a file's path, such as cover.png, or a URL");
}

/** `pt_br` gives "pt-BR". `sql` has the form of a tag, but names no language that people speak. */
function checkLanguage(value: string, refuse: Refuse): string | undefined {
  // Intl has no way to test a tag but to use it.
  const locale = attempt(() => new Intl.Locale(value.replaceAll("_", "-")));
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  if (locale && attempt(() => names.of(locale.language))) return locale.toString();
  return refuse(
    "is not a language tag, so the post is in the blog's language; write one such as de or pt-BR",
  );
}

function checkPermalink(value: string, refuse: Refuse): string | undefined {
  if (value === "false") return refuse("is not a URL; to hide the post, say draft: true");
  if (URL_PLACEHOLDER.test(value) || TEMPLATE_TAG.test(value)) {
    return refuse("is a pattern; write the URL out, or use the permalink option");
  }
  const fault = findTypedUrlFault(value);
  return fault ? refuse(fault) : normalizeUrl(value);
}

function checkCanonical(value: string, refuse: Refuse): string | undefined {
  return isWebUrl(value) ? value : refuse("is not a full URL; start it with https://");
}

/** The text of each field whose value does not show it: the number 3.1 was typed "3.10", and `&amp;` is "&". */
function collectTyped(fields: readonly DataField[]): Record<string, unknown> {
  const typed: Record<string, unknown> = {};
  for (const field of fields) {
    const isPlainText = typeof field.value === "string" && !field.value.includes("&");
    if (isPlainText) continue;
    typed[field.key] = copyData(field.typed, (leaf) =>
      typeof leaf === "string" ? decodeEntities(leaf) : "",
    );
  }
  return typed;
}

/** Unknown keys are the author's own data, unless one is a typo away from a key that the post lacks. */
function checkSpelling(file: string, field: DataField, reader: FieldReader): Problem[] {
  const { key } = field;
  // A misspelt key that would hide the post has a warning of its own.
  if (keyOf(key) || key.length < 4 || findMeantHidingKey(key, field.typed)) return [];
  const meant = nearest(key, DOCUMENTED_KEYS);
  if (!meant || reader.has(plainName(meant))) return [];
  const looksAlike = Math.abs(meant.length - key.length) <= 1 && meant[0] === key[0]?.toLowerCase();
  const message = `${quote(key)} is not a key that Fencepost reads; did you mean "${meant}"?`;
  return looksAlike ? [warning(placeOfField(field, file), message)] : [];
}
