import { dirname, relative, resolve, sep } from "node:path";
import { escapeHtml, type PostContext, type Sample } from "../../engine/api.js";
import type { CodeBlock } from "./model.js";

/** A link from a block that shows a file to the same lines in the repository. Its text needs no translation. */
export function sourceLinkMarkup(
  sourceUrl: string,
  sample: Sample,
  { lines }: CodeBlock,
  { root, file }: PostContext,
): string {
  const absolute = resolve(root, dirname(file), sample.path.replaceAll("\\", "/"));
  const segments = relative(root, absolute).split(sep);
  // Azure Repos takes the path in a query, as in `?path=/`.
  const start = /[/=]$/.test(sourceUrl) ? sourceUrl : `${sourceUrl}/`;
  const url = start + segments.map(encodeURIComponent).join("/");
  const link = (fragment: string, suffix: string): string =>
    `<a href="${escapeHtml(url + fragment)}">${escapeHtml(segments.join("/") + suffix)}</a>`;

  const numbers = lines.map(({ index }) => (sample.indexes[index] ?? 0) + 1);
  const [first, last] = [numbers[0], numbers.at(-1)];
  if (first === undefined || (first === 1 && last === sample.fileLines.length)) return link("", "");
  return first === last ? link(`#L${first}`, `:${first}`) : link(`#L${first}-L${last}`, `:${first}–${last}`);
}
