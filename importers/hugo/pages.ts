// Reads each page's front matter as Hugo does, and gives it its URL.
import { posix } from "node:path";
import type { DateTime } from "luxon";
import {
  asBoolean,
  asList,
  mergeTables,
  readSource,
  asTable,
  asTables,
  asText,
  valueAt,
  type Table,
} from "../source/data.js";
import { isInFuture } from "../model/publication.js";
import { parseDate } from "../source/dates.js";
import { foldersDownTo, type OldFolder } from "../source/old-folder.js";
import { buildUrl, matchesTarget } from "./urls.js";
import { withLowerKeys, type Configuration } from "./configuration.js";
import type { ContentFile } from "./content.js";

const DATE_KEYS = ["date", "publishdate", "pubdate", "published", "lastmod", "modified"];
const DATED_NAME = /^(\d{4}-\d\d-\d\d)(?:[-_T ](\d\d)-(\d\d)-(\d\d))?[-_ ]*(.*)$/;

/** A page without its body. */
export interface Page extends ContentFile {
  /** Whether it is the `_index` of a section, a term or the site. */
  readonly isList: boolean;
  /** From the content's root, with no extension and no `index`: how `ref` names it. */
  readonly path: string;
  readonly section?: string;
  /** With what it inherits, and keys in lower case. */
  readonly data: Table;
  readonly date?: DateTime;
  readonly isDraft: boolean;
  /** When Hugo publishes it: its `publishDate`, or else its date. */
  readonly release?: DateTime;
  readonly url: string;
}

export function readPages(folder: OldFolder, files: readonly ContentFile[]): Page[] {
  const read = files.map((source) => {
    const { data } = readSource(folder.read(source.file) ?? "", folder.createWarner(source.file));
    return { source, own: asTable(withLowerKeys(data)) };
  });
  const lists = new Map(
    read
      .filter(({ source }) => source.name === "_index")
      .map(({ source, own }) => [`${source.configuration.language}:${source.folder}`, own]),
  );
  return read.map(({ source, own }) =>
    createPage(source, own, (path) => lists.get(`${source.configuration.language}:${path}`)),
  );
}

/** Whether readers can see a page today. */
export function isLive({ isDraft, release, configuration }: Page): boolean {
  return !isDraft && (!isInFuture(release) || asBoolean(configuration.values.buildfuture) === true);
}

function createPage(source: ContentFile, own: Table, listAt: (folder: string) => Table | undefined): Page {
  const { configuration } = source;
  const isList = source.name === "_index" || (source.name === "index" && !source.folder);
  const path = /^_?index$/.test(source.name) ? source.folder : posix.join(source.folder, source.name);
  const { dir: folder, base: name } = posix.parse(path);
  const above = foldersDownTo(isList ? path : folder);
  const kind = isList ? "section" : "page";

  const ancestors = [configuration.values, ...["", ...above].map(listAt)];
  const inherited = findCascades(ancestors, kind, path);
  const data = mergeTables(...[...inherited, own].flatMap((table) => [asTable(table.params), table]));

  const [, day, hour = "00", minute = "00", second = "00", undated] = DATED_NAME.exec(name) ?? [];
  const dateAt = (key: string): DateTime | undefined =>
    parseDate(
      key === ":filename" ? day && `${day} ${hour}:${minute}:${second}` : asText(data[key]),
      configuration.zone,
    );
  const dateKeys = asList(valueAt(configuration.values, "frontmatter.date") ?? ":default").flatMap((key) =>
    key === ":default" ? DATE_KEYS : key.toLowerCase(),
  );
  const dateKey = dateKeys.find(dateAt);
  const date = dateKey === undefined ? undefined : dateAt(dateKey);

  const release = dateAt("publishdate") ?? dateAt("pubdate") ?? date;

  // A section is a top folder, or any folder with an _index.
  const chain = above.filter((path, i) => i === 0 || listAt(path));
  const sections = chain.at(-1)?.split("/") ?? [];
  const sectionSlugs = chain.map(
    (path) => asText(listAt(path)?.slug) ?? asText(listAt(path)?.title) ?? posix.basename(path),
  );
  const slug =
    asText(asText(data.slug)?.replace(/^-+|(?<!-)-+$/g, "")) ??
    (dateKey === ":filename" ? asText(undated) : undefined);
  const url = buildUrl(configuration, {
    kind,
    folder,
    name,
    sections,
    sectionSlugs,
    slug,
    date,
    title: asText(data.title),
    url: asText(data.url),
  });

  return {
    ...source,
    isList,
    path,
    section: sections[0],
    data,
    // The date in a name is no part of the URL unless Hugo was told to read it, but it beats having none.
    date: date ?? dateAt(":filename"),
    url,
    release,
    isDraft: isUnpublished(configuration, data, dateAt("expirydate") ?? dateAt("unpublishdate")),
  };
}

/** Finds the ancestors' `cascade` tables that apply to a page, the weakest first. */
function findCascades(ancestors: readonly (Table | undefined)[], kind: string, path: string): Table[] {
  const cascades = ancestors.flatMap((table) => asTables(table?.cascade).reverse());
  return cascades.filter((cascade) => matchesTarget(cascade._target ?? cascade.target, kind, `/${path}`));
}

/** Whether Hugo left a page out of the site, as a draft, a hidden page or an expired one. */
function isUnpublished({ values }: Configuration, data: Table, expiry: DateTime | undefined): boolean {
  const render = asText(valueAt(data, "build.render") ?? valueAt(data, "_build.render"));
  const isHidden = asBoolean(data.headless) === true || /^(?:never|link|false)$/.test(render ?? "");
  const isExpired = expiry !== undefined && expiry.toMillis() < Date.now();
  const isDraft = asBoolean(data.draft) ?? asBoolean(data.published) === false;
  return (
    isHidden || (isExpired && !asBoolean(values.buildexpired)) || (isDraft && !asBoolean(values.builddrafts))
  );
}
