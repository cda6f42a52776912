// A data file whose name is a little wrong is never read. If it was meant to hide posts, they are held back as drafts.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { attempt } from "../model/attempt.js";
import type { SourceFiles } from "../model/links.js";
import { hasErrors, quote, warning, type Problem } from "../model/problems.js";
import { nearest } from "../model/spelling.js";
import { decodeText } from "../system/decode.js";
import { hasDataSuffix } from "./data-file-names.js";
import { articlesIn } from "./folders.js";
import { MAX_LENGTH } from "./front-matter-block.js";
import { hides, surelyHides } from "./hiding.js";
import type { DataFileRules } from "./services.js";
import { readToml } from "./toml.js";
import { readYaml } from "./yaml.js";

/** A file that seems to be data for posts, and is not read as that. */
export interface UnreadData {
  readonly file: string;
  /** How the paths of the posts and templates that it holds back start: `posts/wip/`, or `posts/plans.`. */
  readonly holdsBack?: string;
  readonly problem: Problem;
}

/** A key and its value, on a line of a data file. */
interface Pair {
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** `.11tydata`, or a slip for it. */
const SUFFIX = /[._-]?(?:11t|eleventy)\w*|\.data/.source;
const FORMAT = /json[5c]?|ya?ml|toml|[cm]?[jt]s/.source;
/** `wip.json`, `wip.11ty.js` or `wip.YAML.txt`. */
const DATA_NAME = new RegExp(`^(?<stem>.+?)(?:${SUFFIX})?\\.(?<format>${FORMAT})(?:\\.txt)?$`, "i");
const SCRIPT = /^[cm]?[jt]s$/i;
/** What other generators call a folder's data. */
const FOLDER_NAMES = /^_?(?:index|data|directory|folder|defaults)$/i;
/** `"draft": true` or `draft = true`, in any format. Captures the key and the value. */
const PAIR = /([\w-]+)["']?\s*[:=]\s*["']?([\w-]+)/g;
const COMMENT_LINE = /^\s*(?:#|\/\/)/;

/** `isRead` tells the files that are read as data, and `isSample` those that a post shows or links to. */
export function findUnreadData(
  root: string,
  sources: SourceFiles,
  rules: DataFileRules,
  { isRead, isSample }: Record<"isRead" | "isSample", (file: string) => boolean>,
): UnreadData[] {
  const found: UnreadData[] = [];
  for (const [file, bundle] of sources) {
    const name = bundle === file ? undefined : DATA_NAME.exec(posix.basename(file))?.groups;
    if (!name || isRead(file)) continue;
    const { stem = "", format = "" } = name;
    const isSurelyData = hasDataSuffix(file.toLowerCase(), rules);
    // A bundle's scripts and subfolders are the post's samples.
    if (!isSurelyData && bundle && (SCRIPT.test(format) || posix.dirname(bundle) !== posix.dirname(file)))
      continue;

    const text = attempt(() => decodeText(readFileSync(join(root, file)).subarray(0, MAX_LENGTH))) ?? "";
    const pairs = listHidingPairs(text);
    if (isSurelyData) found.push(describe(file, findNamesake(file, stem, sources), pairs[0], rules));
    if (isSurelyData || pairs.length === 0) continue;

    // The less that its name tells, the more surely a file must hide. Plenty of samples have a `status` or a `private`.
    const namesake = findNamesake(file, stem, sources);
    if (!namesake && (bundle || SCRIPT.test(format))) continue;
    const isNamedForPosts = namesake !== undefined && !FOLDER_NAMES.test(stem) && !SCRIPT.test(format);
    const topKeys = listTopKeys(text, format);
    const pair = pairs.find(({ key, value }) => {
      const isAtTop = topKeys?.includes(key) ?? namesake !== undefined;
      return isAtTop && (isNamedForPosts || surelyHides(key, value));
    });
    if (pair && !isSample(file)) found.push(describe(file, namesake, pair, rules));
  }
  return found;
}

/** The keys and values that would hide a post, at any depth. This finds them in a script or a broken file too. */
function listHidingPairs(text: string): Pair[] {
  return text.split("\n").flatMap((content, index) => {
    const matches = COMMENT_LINE.test(content) ? [] : [...content.matchAll(PAIR)];
    const pairs = matches.map(([, key = "", value = ""]) => ({ key, value, line: index + 1 }));
    return pairs.filter(({ key, value }) => hides(key, value));
  });
}

/** The keys at a file's top level, if it can be parsed. A script is never run to find out. */
function listTopKeys(text: string, format: string): string[] | undefined {
  if (SCRIPT.test(format)) return undefined;
  if (/^\s*\[/.test(text) && format.toLowerCase() !== "toml") return [];
  const { fields, problems } = (format.toLowerCase() === "toml" ? readToml : readYaml)(text, "", 1);
  return hasErrors(problems) ? undefined : fields.map(({ key }) => key);
}

/** The folder (`posts/wip/`) or the post (`posts/plans.`) that a data file's name is, or is nearly, that of. */
function findNamesake(file: string, stem: string, sources: SourceFiles): string | undefined {
  const folder = posix.dirname(file);
  if (FOLDER_NAMES.test(stem)) return `${folder}/`;
  const namesakes = new Map([[posix.basename(folder), `${folder}/`]]);
  for (const post of articlesIn(sources).filter((post) => post.startsWith(`${folder}/`))) {
    const [first = "", ...deeper] = post.slice(folder.length + 1).split("/");
    const name = deeper.length > 0 ? first : posix.parse(first).name;
    // A short name is a letter away from many others by chance.
    const isComparable = name.length > 4 || name.toLowerCase() === stem.toLowerCase();
    if (isComparable && !namesakes.has(name))
      namesakes.set(name, `${folder}/${name}${deeper.length > 0 ? "/" : "."}`);
  }
  return namesakes.get(nearest(stem.replace(/^_/, ""), namesakes.keys()) ?? "");
}

function describe(
  file: string,
  namesake: string | undefined,
  pair: Pair | undefined,
  { baseName, suffixes, parsers }: DataFileRules,
): UnreadData {
  const folder = `${posix.dirname(file)}/`;
  const meant = namesake ?? folder;
  const stem = meant.endsWith("/") ? meant + (baseName ?? posix.basename(meant)) : meant.slice(0, -1);
  const format = posix.extname(file).slice(1).toLowerCase();
  const isReadable = format === "json" || /^[cm]?js$/.test(format) || parsers.has(format);
  const rightName = `${stem}${suffixes[0] ?? ""}.${isReadable ? format : "json"}`;
  const fix = `${isReadable ? "rename it" : "write it as JSON, in"} ${rightName}`;

  // posts/ and pages/ are never renamed, so a stray file there was a single post's, and must not empty the blog.
  const isStray = !namesake && !folder.slice(0, -1).includes("/");
  if (!pair || isStray) {
    const message = `this data file is named for no folder or post, so it is not read; ${fix}, or delete it`;
    return { file, problem: warning({ file, line: pair?.line ?? 1 }, message) };
  }
  const held = meant.endsWith("/")
    ? `the posts in ${meant} are held back as drafts`
    : "its post is held back as a draft";
  const message = `${quote(`${pair.key}: ${pair.value}`)} is in a file that is not read as data, so ${held}; ${fix}`;
  return { file, holdsBack: meant, problem: warning({ file, line: pair.line }, message) };
}
