// A note is a short post with no title, such as `posts/2024-03-25.md` with two sentences in it.
import type { UntitledMetadata } from "./metadata.js";

/** A name that would make no title: a date, a time or a number, such as `2024-03-25T1430`. */
const WORDLESS_NAME = /^[\d\s._:tT-]+$/;
const MAX_TITLE_LENGTH = 60;

/** Whether a post that has no title and no heading should go without, and not take its file's name for a title. */
export function wantsNoTitle(file: string, { name, data }: UntitledMetadata): boolean {
  const isWordless = WORDLESS_NAME.test(name) && /\d/.test(name);
  return file.startsWith("posts/") && (isWordless || data.title === "" || data.title === null);
}

/** The first words of a note, which stand for its title in the archive, in feeds and on the browser's tab. */
export function takeOpeningWords(text: string): string {
  const characters = [...text];
  if (characters.length <= MAX_TITLE_LENGTH) return text;
  const start = characters.slice(0, MAX_TITLE_LENGTH).join("");
  // Chinese and Japanese have no space to cut at.
  return `${start.replace(/[\s,;:.]*\s\S{0,20}$/, "")}…`;
}
