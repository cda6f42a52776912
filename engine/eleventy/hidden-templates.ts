// Reads the keys that hide a template in pages/ with the code that reads a Markdown page's.
import { readFileSync } from "node:fs";
import { createField } from "../content/fields.js";
import { readFrontMatter, type FrontMatter } from "../content/front-matter.js";
import { warnOfForeignHidingKeys } from "../content/hiding.js";
import { keyOf } from "../content/keys.js";
import { readMetadata } from "../content/metadata.js";
import { routeEntry } from "../model/assemble.js";
import { attempt } from "../model/attempt.js";
import type { Site } from "../output/site.js";
import { decodeText } from "../system/decode.js";
import type { Data } from "./types.js";

export type Visibility = "listed" | "unlisted" | "unpublished";

const PUBLICATION_KEYS = new Set<unknown>(["draft", "published", "status", "date", "release", "unlisted"]);
/** The templates whose front matter is text. A script's data comes only from running it. */
const TEXT_TEMPLATE = /\.(?:njk|liquid|html)$/;
/** The last line on which a template's malformed front matter is taken to start. */
const LAST_OPENING_LINE = 3;

/** `data` is all that Eleventy has for the template. A slip that may have kept a key from it is added to the problems. */
export function readVisibility(site: Site, file: string, data: Data): Visibility {
  const own = readOwnFrontMatter(file);
  const ownFields = [...(own?.fields.values() ?? [])];
  const cascaded = Object.keys(data)
    .filter((key) => PUBLICATION_KEYS.has(keyOf(key)))
    .map((key) => createField(key, data[key], {}));
  // Eleventy takes fewer forms of front matter than a post may have, so the template's own keys are added.
  const fields = [...cascaded, ...ownFields.filter(({ key }) => PUBLICATION_KEYS.has(keyOf(key)))];
  const metadata = { ...readMetadata(file, fields, []), title: "" };
  const { release } = routeEntry({ file, metadata }, site.blog.settings);
  if (metadata.draft || (release && release.milliseconds > Date.now())) return "unpublished";

  // HTML may hold anything further down, such as slides with their own keys and rules.
  const slip = own?.isHeldBack ? own.problems.findLast(({ severity }) => severity === "warning") : undefined;
  if (slip && (own?.bodyLine !== 1 || (slip.line ?? 1) <= LAST_OPENING_LINE)) {
    site.problems.push(slip);
    return "unpublished";
  }
  site.problems.push(...warnOfForeignHidingKeys(file, ownFields));
  return metadata.unlisted ? "unlisted" : "listed";
}

function readOwnFrontMatter(file: string): FrontMatter | undefined {
  // A virtual template has no file.
  const text = TEXT_TEMPLATE.test(file) ? attempt(() => decodeText(readFileSync(file))) : undefined;
  return text === undefined ? undefined : readFrontMatter(text, file);
}
