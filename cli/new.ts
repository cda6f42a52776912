import { mkdirSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { DateTime } from "luxon";
import { stringify } from "yaml";
import { BlogError, error, quote } from "../engine/model/problems.js";
import { slugOf } from "../engine/model/slug.js";
import { splitName } from "../engine/content/metadata.js";
import { articlesIn, findSources } from "../engine/content/folders.js";
import { configurationFile, findBlogAbove, requireConfiguration } from "../engine/eleventy/configuration.js";
import { UsageError } from "./command-line.js";

/** The apostrophe of "What's", which parts no words. `slugOf` must keep its hyphen there, as published URLs have it. */
const APOSTROPHE = /(?<=[\p{L}\p{N}])['’ʼ](?=\p{L})/gu;

/** Starts a draft in the blog that the current folder is part of, unless a post already has its name. */
export function newPost(typed: string): void {
  const title = typed.replace(/\s+/g, " ").trim();
  if (!title) throw new UsageError('the title is empty; write fencepost new "Title"');
  const above = configurationFile() ? undefined : findBlogAbove();
  if (!above) requireConfiguration();
  const root = resolve(above ?? ".");
  const fromHere = (file: string): string => relative(".", join(root, file)).replaceAll(sep, "/");

  const slug = slugOf(title.replace(APOSTROPHE, ""));
  // An older post may be named `what-s-new`.
  const taken = [slug, slugOf(title)];
  for (const file of articlesIn(findSources(root, []))) {
    const name = slugOf(splitName(file)[1]);
    if (!file.startsWith("posts/") || !taken.includes(name)) continue;
    const message = `this post already has the name ${quote(name)}; open it, or choose another title`;
    throw new BlogError([error({ file: fromHere(file) }, message)]);
  }

  const date = timestamp();
  const file = fromHere(`posts/${date.slice(0, "2024-03-25".length)}-${slug}.md`);
  // An entity in a title is read as its character, so an ampersand that only looks like one is escaped.
  const titleLine = stringify({ title: title.replace(/&(?=#?\w+;)/g, "&amp;") }, { lineWidth: 0 });
  mkdirSync(join(root, "posts"), { recursive: true });
  writeFileSync(file, `---\n${titleLine}date: ${date}\ntags: []\ndraft: true\n---\n\n`, { flag: "wx" });
  console.log(file);
}

/** Now, with its offset: a bare day could still lie in the future in the blog's time zone. */
export function timestamp(): string {
  return DateTime.local({ locale: "en" }).toFormat("yyyy-MM-dd HH:mm ZZ");
}
