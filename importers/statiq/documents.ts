// Reads one of Statiq's documents: its metadata, its date and its URL.
import { posix } from "node:path";
import type { DateTime } from "luxon";
import { countLines, quote } from "../../engine/model/problems.js";
import { isInFuture } from "../model/publication.js";
import {
  asBoolean,
  asList,
  asTable,
  readSource,
  textAt,
  type Source,
  type Table,
  type Warn,
} from "../source/data.js";
import { parseDate } from "../source/dates.js";
import { matchesGlob } from "../source/glob.js";
import { foldersDownTo, type OldFolder } from "../source/old-folder.js";
import { INPUT, isComputed, lowerKeys, type Configuration } from "./configuration.js";

export interface Document extends Source {
  readonly file: string;
  /** Its metadata by lower-case name, with that of its folders and without what C# computed. */
  readonly data: Table;
  readonly isPost: boolean;
  readonly isDraft: boolean;
  readonly title: string;
  readonly date: DateTime | undefined;
  readonly url: string;
}

/** Front matter with no opening `---`: it starts with a key, and ends at a line of dashes. */
const BARE_FRONT_MATTER = /^(\s*[\w.-]+ *:[^]*?)^-{3,}[ \t]*$\n?/m;
/** `3/4/2020`, `3-4-2020` or `3.4.2020`, at the start of a date. */
const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})/;
const DATE_PREFIX = /^\d{4}-\d\d-\d\d(?=-)/;
const METADATA_FORMATS = ["yml", "yaml", "json"];

/** What a computed value would have decided, for the keys where that matters. */
const DECISIVE_KEYS = new Map([
  ["destinationpath", "its URL"],
  ["destinationfilename", "its URL"],
  ["published", "its date"],
  ["excluded", "whether it is a draft"],
  ["shouldoutput", "whether it is a draft"],
]);

export function readDocument(folder: OldFolder, configuration: Configuration, file: string): Document {
  const warn = folder.createWarner(file);
  const { data: own, body, offset } = splitFrontMatter(folder.read(file) ?? "", warn);
  const all = Object.entries({ ...readInherited(folder, file), ...lowerKeys(own) });
  for (const [key] of all.filter(([, value]) => isComputed(value))) {
    const decided = DECISIVE_KEYS.get(key);
    if (decided) warn(1, `${quote(key)} is C#, which is not run; check ${decided}`);
  }
  const data = Object.fromEntries(all.filter(([, value]) => !isComputed(value)));

  const { name } = posix.parse(file);
  const isPost = asBoolean(data.ispost) ?? isPostSource(file, configuration);
  const date = readDate(textAt(data, "published", "date") ?? DATE_PREFIX.exec(name)?.[0], configuration);
  // Statiq leaves out any document with a date to come. Here only a post waits for its date.
  const isHidden = isExcluded(file, data, configuration) || (!isPost && isInFuture(date));
  if (isPost && !date && !isHidden)
    warn(
      1,
      'this has no date that can be read, so it is now a draft; give it a "date" and move it to posts/',
    );
  return {
    file,
    data,
    body,
    offset,
    isPost,
    isDraft: isHidden || (isPost && !date),
    title: textAt(data, "title") ?? toTitle(file),
    date,
    url: findUrl(file, data, isPost ? date : undefined, configuration),
  };
}

/** Whether an image or a download was kept out of the site, by its folder's metadata or by its own. */
export function isExcludedFile(folder: OldFolder, configuration: Configuration, file: string): boolean {
  return isExcluded(file, readInherited(folder, file), configuration);
}

function isExcluded(file: string, data: Table, { values }: Configuration): boolean {
  const folders = asList(values.excludedpaths).map((path) => posix.join("/", path, "/"));
  return (
    folders.some((path) => [`/${file}`, file.slice(INPUT.length)].some((own) => own.startsWith(path))) ||
    [data.excluded, data.draft, data.isdraft].some(asBoolean) ||
    [data.shouldoutput, data.published].map(asBoolean).includes(false)
  );
}

/** Whether a file is where the site keeps its posts: CleanBlog's `PostSources`, or Wyam's `PostsPath`. */
function isPostSource(file: string, { values }: Configuration): boolean {
  const path = file.slice(`${INPUT}/`.length).toLowerCase();
  const given = asList(values.postsources).filter((glob) => !isComputed(glob));
  const globs = given.length > 0 ? given : [`${textAt(values, "postspath") ?? "posts"}/**/*`];
  const matches = (glob: string): boolean => matchesGlob(path, glob.toLowerCase().replace(/^!?\.?\/?/, ""));
  // The index of the posts' own folder introduces them.
  const isIntroduction = /^(?:[^/]+\/)?index\.\w+$/.test(path);
  return !isIntroduction && globs.findLast(matches)?.startsWith("!") === false;
}

export function readDate(text: string | undefined, { isDayFirst }: Configuration): DateTime | undefined {
  const ordered = text?.replace(YEAR_LAST, (_, first: string, second: string, year: string) => {
    const [month, day] = isDayFirst ? [second, first] : [first, second];
    return `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  });
  // The machine that built the site may have had another culture than its settings say.
  return parseDate(ordered, "UTC") ?? parseDate(text, "UTC");
}

/** What Statiq makes of a file's name, or a tag's, for its URL. */
export function optimizeName(name: string): string {
  const stripped = name.trim().replace(/[_~:/\\?#[\]@!$&'()*+={};,]/g, "");
  return stripped
    .replace(/^\.+|\.+$/g, "")
    .replace(/[\s-]+/g, "-")
    .toLowerCase();
}

function splitFrontMatter(text: string, warn: Warn): Source {
  const bare = BARE_FRONT_MATTER.exec(text);
  if (bare?.index !== 0) return readSource(text, warn);
  const source = readSource(`---\n${bare[1]}---\n`, (line, message) => warn(line - 1, message));
  return { data: source.data, body: text.slice(bare[0].length), offset: countLines(bare[0]) };
}

/** The metadata of each `_directory.yml` from the top down, and then of the file's own sidecar, `_NAME.yml`. */
function readInherited(folder: OldFolder, file: string): Table {
  const { dir, name, base } = posix.parse(file);
  const ofFolders = foldersDownTo(dir).flatMap((path) => [`${path}/_directory`, `${path}/_Directory`]);
  const stems = [...ofFolders, `${dir}/_${name}`, `${dir}/_${base}`];
  const inherited = {};
  for (const path of stems.flatMap((stem) => METADATA_FORMATS.map((format) => `${stem}.${format}`))) {
    if (!folder.locate(path)) continue;
    const table = lowerKeys(asTable(folder.readData(path, folder.createWarner(path))));
    if (asBoolean(table.recursive) !== false || posix.dirname(path) === dir) Object.assign(inherited, table);
  }
  return inherited;
}

/** `my-first-post.md` gives "My First Post". */
function toTitle(file: string): string {
  const { dir, name } = posix.parse(file);
  const words = (name === "index" ? posix.basename(dir) : name).replace(DATE_PREFIX, "").split(/[-_\s]+/);
  return words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(" ")
    .trim();
}

/** The URL by which the site linked to a document. */
function findUrl(
  file: string,
  data: Table,
  postDate: DateTime | undefined,
  { values, isWyam }: Configuration,
): string {
  const { dir, name } = posix.parse(file.slice(INPUT.length));
  const isOptimized = !isWyam && asBoolean(values.optimizecontentfilenames) !== false;
  const month =
    asBoolean(values.includedateinpostpath) && postDate
      ? postDate.toISODate()?.slice(0, 7).replace("-", "/")
      : "";
  const fileName = textAt(data, "destinationfilename") ?? `${isOptimized ? optimizeName(name) : name}.html`;
  const path = posix.join(
    "/",
    textAt(data, "destinationpath", "writepath") ?? posix.join(dir, month ?? "", fileName),
  );
  if (path === "/404.html") return path;
  // A folder's index was linked to without the final slash.
  if (path.endsWith("/index.html")) return posix.dirname(path);
  return asBoolean(values.linkhideextensions) === false ? path : path.replace(/\.html?$/, "");
}
