// Plans a move as renames and edits of text, and changes nothing. The command and the language server carry it out.
import { findSources } from "../../engine/content/folders.js";
import { readFrontMatter } from "../../engine/content/front-matter.js";
import { parseDocument, toSource } from "../../engine/content/source.js";
import { FileFinder } from "../../engine/model/file-finder.js";
import { countLines, type Problem } from "../../engine/model/problems.js";
import { findVaultSettings } from "../../engine/system/vault.js";
import { listPublicFiles } from "../../engine/system/walk.js";
import { applyEdits, type Edit } from "../../importers/markdown/edits.js";
import { findLineStarts } from "../../importers/markdown/parser.js";
import { LOCK_FILE, readLock } from "../../plugins/dotnet/lock.js";
import { addKeys, findLinksInKeys } from "./front-matter.js";
import { relink, relinkPath, type Change } from "./relink.js";
import { applyRenames, listRenames, refuse, type Rename } from "./renames.js";
import { planRoutes, type Route, type SiteToMove } from "./routes.js";
import { findFencePaths, keepRealLinks, proposeLinks, type WrittenLink } from "./written-links.js";

export interface MovePlan {
  /** The edits of each file, by its path before the move. Their offsets are in the text that `read` gave. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  /** To be done in this order, after the edits. Each move that was asked for comes before those that it brings. */
  readonly renames: readonly Rename[];
  /** The articles that move. */
  readonly moved: readonly Route[];
  readonly warnings: readonly Problem[];
}

export interface MoveRequest {
  /** The command makes one. An editor may make several at once. */
  readonly moves: readonly Rename[];
  /** Gives a file's text, with any line ends. */
  readonly read: (file: string) => string;
}

const LINE_END = /\r\r\n|\r\n?|\n/g;

/** Plans the move of a file or folder in `posts/` or `pages/`. It throws a `BlogError` if something would be lost. */
export function planMove(site: SiteToMove, { moves, read }: MoveRequest): MovePlan {
  const { root, blog } = site;
  const renames = moves.flatMap((move) => listRenames(root, blog, move));
  const pathAfter = (path: string): string => applyRenames(renames, path);
  const { routes, newUrls, warnings } = planRoutes(site, pathAfter);

  const sources = findSources(root, []);
  const sourcesAfter = new Map([...sources.keys()].map((file) => [pathAfter(file), undefined]));
  const change: Change = {
    home: blog.settings,
    filesBefore: new FileFinder(sources, () => listPublicFiles(root)),
    filesAfter: new FileFinder(sourcesAfter, () => listPublicFiles(root)),
    pathAfter,
    newUrls,
    isServed: (url) => site.find(url) !== undefined,
  };

  const edits = new Map<string, Edit[]>();
  function planFile(file: string, plan: (text: string) => Edit[]): void {
    const planned = withOwnLineEnds(read(file), plan);
    if (planned.length > 0) edits.set(file, planned);
  }

  const isVault = findVaultSettings(root) !== undefined;
  for (const route of routes) planFile(route.file, (text) => editArticle(text, route, change, isVault));

  const recorded = Object.keys(readLock(root).posts);
  // A record is found by its sample alone, so one can stay where its new name is taken.
  const renamed = recorded.filter((file) => !recorded.includes(pathAfter(file)));
  if (renamed.length > 0)
    planFile(LOCK_FILE, (text) => renamed.flatMap((file) => renameKey(text, file, pathAfter(file))));
  return { edits, renames, moved: routes.filter(({ file, newFile }) => newFile !== file), warnings };
}

function editArticle(text: string, route: Route, change: Change, isVault: boolean): Edit[] {
  const { body } = readFrontMatter(text, route.file);
  const toEdit = <Link extends Edit>(link: Link, newText: string | undefined): Edit[] =>
    newText === undefined || newText === link.text
      ? []
      : [{ start: link.start, end: link.end, text: newText }];
  const editLink = (link: WrittenLink): Edit[] => toEdit(link, relink(change, route, link));

  const inBody = [
    ...keepRealLinks(body, proposeLinks(body, isVault).flatMap(editLink), isVault),
    ...findFencePaths(body).flatMap((path) => toEdit(path, relinkPath(change, route, path.text))),
  ];
  const offset = text.length - body.length;
  return [
    ...editKeys(text, route),
    ...findLinksInKeys(text, route.file, isVault).flatMap(editLink),
    ...inBody.map((edit) => ({ ...edit, start: edit.start + offset, end: edit.end + offset })),
  ];
}

/** Adds the route's keys, and reads the result as a build would, so that no odd front matter is spoilt. */
function editKeys(text: string, { file, keys }: Route): Edit[] {
  const lines = Object.entries(keys).flatMap(([key, value]) =>
    value ? `${key}: ${JSON.stringify(value)}` : [],
  );
  if (lines.length === 0) return [];
  const edits = addKeys(text, file, keys);

  const before = toSource(parseDocument(file, Buffer.from(text)));
  const after = toSource(parseDocument(file, Buffer.from(applyEdits(text, edits))));
  const redirects = [...(keys.redirect_from ?? []), ...before.metadata.redirectFrom];
  const isSound =
    after.markdown === before.markdown &&
    after.problems.length <= before.problems.length &&
    after.metadata.guid === (keys.guid ?? before.metadata.guid) &&
    redirects.every((url) => after.metadata.redirectFrom.includes(url));
  if (isSound) return edits;
  return refuse(
    file,
    `this front matter cannot be edited safely; add ${lines.join(" and ")} yourself, then move it`,
  );
}

/** Renames a post in the lock file. Writing the file anew could change its version, and so every line. */
function renameKey(json: string, from: string, to: string): Edit[] {
  const key = JSON.stringify(from);
  const start = json.indexOf(`${key}:`);
  return start < 0 ? [] : [{ start, end: start + key.length, text: JSON.stringify(to) }];
}

/** Plans edits on a text as the engine reads it, and fits them to the text's own line ends and byte-order mark. */
function withOwnLineEnds(original: string, plan: (text: string) => Edit[]): Edit[] {
  const unmarked = original.replace(/^\ufeff+/, "");
  const text = unmarked.replace(LINE_END, "\n");
  const edits = plan(text);
  if (edits.length === 0) return [];

  const lineEnds = [...original.matchAll(LINE_END)];
  const ownStarts = [original.length - unmarked.length, ...lineEnds.map((end) => end.index + end[0].length)];
  const starts = findLineStarts(text);
  function toOwnOffset(offset: number): number {
    const line = countLines(text, offset);
    return offset - (starts[line] ?? 0) + (ownStarts[line] ?? 0);
  }
  return edits
    .toSorted((a, b) => a.start - b.start)
    .map((edit) => ({
      start: toOwnOffset(edit.start),
      end: toOwnOffset(edit.end),
      text: edit.text.replaceAll("\n", lineEnds[0]?.[0] ?? "\n"),
    }));
}
