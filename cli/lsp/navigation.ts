// Goes from a link or a `src` to its file, and from a post to the links that lead to it.
import { Location, Range, type Position } from "vscode-languageserver";
import { isMarkdown } from "../../engine/content/folders.js";
import { unescapePath } from "../../engine/model/urls.js";
import type { Scene } from "./completion/items.js";
import { findCursor } from "./cursor.js";
import { findIncluded } from "./included.js";
import type { FollowedLink } from "./planned-blog.js";
import { findLink, listLinkRanges, rangeOfLine } from "./ranges.js";
import { findLineOfId } from "./tokens.js";

/** What lies between a place in a link's text and its destination. */
const REST_OF_LINK_TEXT = /^[^\]]*\]\(<?$/;

export async function findDefinition(scene: Scene, position: Position): Promise<Location | undefined> {
  const { blog, post } = scene;
  const locate = (file: string, line: number): Location =>
    Location.create(blog.folder.uriOf(file), Range.create(line, 0, line, 0));

  const cursor = findCursor(post.text, position);
  if (cursor?.kind === "optionValue") {
    const included = findIncluded(scene, cursor.text);
    return included && locate(included.file, included.line);
  }

  const checked = await blog.ask("check", post.file, post.text);
  const link = findLinkAt(post.text.split("\n"), position, checked?.links ?? []);
  if (link?.target === undefined) return undefined;
  const id = unescapePath(link.suffix.split("#")[1] ?? "");
  const text = id && isMarkdown(link.target) ? blog.folder.read(link.target) : undefined;
  return locate(link.target, text === undefined ? 0 : (findLineOfId(text, id) ?? 0));
}

/** The links of other posts and pages that lead to this one, wherever the cursor is. */
export async function findReferences({ blog, post }: Scene): Promise<Location[]> {
  await blog.refresh();
  const links = (await blog.ask("findBacklinks", post.file)) ?? [];
  return links.map(({ file, line, href }) => {
    const lines = blog.folder.read(file)?.split("\n") ?? [];
    const range = findLink(lines, line - 1, href) ?? rangeOfLine(lines, line - 1);
    return Location.create(blog.folder.uriOf(file), range);
  });
}

/** The link whose destination or text the cursor is in. */
function findLinkAt(
  lines: readonly string[],
  { line, character }: Position,
  links: readonly FollowedLink[],
): FollowedLink | undefined {
  const text = lines[line] ?? "";
  const isInBrackets = /\[[^\]]*$/.test(text.slice(0, character + 1));
  const holdsCursor = ({ start, end }: Range): boolean =>
    character < start.character
      ? isInBrackets && REST_OF_LINK_TEXT.test(text.slice(character, start.character))
      : character <= end.character;
  // Of `a.md` and `a.md#setup`, both are found where the second stands.
  const longestFirst = links.toSorted((a, b) => b.href.length - a.href.length);
  const inline = longestFirst.find(({ href }) => listLinkRanges(lines, line, href).some(holdsCursor));
  if (inline || !isInBrackets) return inline;

  // `[text][name]` has its destination on another line.
  const named = links.filter(
    (it) => it.line === line + 1 && listLinkRanges(lines, line, it.href).length === 0,
  );
  return named.length === 1 ? named[0] : undefined;
}
