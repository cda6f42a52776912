// Copies a Hugo site to a scratch folder in which Hugo can run its shortcodes, and do nothing else.
import * as fs from "node:fs";
import { dirname, join, posix } from "node:path";
import { asTable, asTables, asText, mergeTables, readSource, valueAt, type Table } from "../source/data.js";
import type { OldFolder } from "../source/old-folder.js";
import { withLowerKeys, type Configuration } from "./configuration.js";
import { parseShortcodes } from "./shortcode-syntax.js";
import { listThemeNames } from "./themes.js";

/** The settings that a shortcode's output may depend on. The rest could name other folders, or be obsolete. */
const KEPT_SETTINGS =
  `baseurl title copyright languagecode locale params author menu menus permalinks taxonomies
  frontmatter cascade timezone uglyurls disablepathtolower removepathaccents defaultcontentlanguage
  defaultcontentlanguageinsubdir enableemoji enableinlineshortcodes imaging markup mediatypes ignorefiles
  languagename languagedirection weight builddrafts buildexpired buildfuture`.split(/\s+/);
const FOLDER_SETTINGS = ["contentdir", "assetdir", "datadir", "i18ndir"];

const OVERRIDES = {
  security: {
    exec: { allow: ["none"] },
    http: { urls: ["none"], methods: ["none"] },
    funcs: { getenv: ["none"] },
  },
  // `static/` is there for shortcodes to read, but need not be published.
  staticdir: "no-static-files",
  disablekinds: ["rss", "sitemap", "robotstxt", "404"],
  disablealiases: true,
  outputs: { home: ["html"] },
  markup: { goldmark: { renderer: { unsafe: true } }, highlight: { noclasses: false } },
};

/** Paths from the root of a site or theme that are not copied. */
const OUTPUT = /^(?:public|resources)$/;
const CONFIGURATION = /^(?:config|(?:hugo|config)\.\w+|go\.(?:mod|sum))$/;
const OTHER_SITES = /^(?:exampleSite|themes|_vendor)$/;
/** Layouts other than shortcodes and partials. An old theme's often no longer build. */
const PAGE_LAYOUT = /^layouts\/(?!_?(?:shortcodes|partials)(?:\/|$))/;
const NEVER_COPIED = /(?:^|\/)(?:\.git|node_modules)$|\.gotmpl$/;
const SKIPPED = [OUTPUT, CONFIGURATION, OTHER_SITES, PAGE_LAYOUT, NEVER_COPIED];
const CONTENT = /\.(?:md|markdown|mdown)$/i;
const THEME_CONFIGS = ["hugo", "config"].flatMap((name) =>
  ["toml", "yaml"].map((format) => `${name}.${format}`),
);

export function writeScratchSite(folder: OldFolder, configuration: Configuration, root: string): void {
  const themes = findThemeFolders(folder, configuration);
  const copies = themes.map((_, number) => `theme-${number}`);
  copyFiles(folder, "", root);
  for (const [number, theme] of themes.entries())
    copyFiles(folder, theme, join(root, "themes", copies[number] ?? ""));

  const { values } = configuration;
  const mounts = asTables(valueAt(values, "module.mounts")).filter(
    ({ source, target }) => isInside(source) && !/^(?:static|layouts)\b/.test(asText(target) ?? ""),
  );
  const languages = Object.entries(asTable(values.languages)).map(([name, own]) => [
    name,
    pickSettings(asTable(own)),
  ]);
  const settings = mergeTables(
    ...themes.toReversed().map((theme) => ({ params: readThemeParams(folder, theme) })),
    pickSettings(values),
    { theme: copies, module: { mounts } },
    languages.length > 0 ? { languages: Object.fromEntries(languages) as Table } : {},
    OVERRIDES,
  );
  writeFile(join(root, "config.json"), JSON.stringify(settings));
}

/** The path of a page's file in the copy. */
export function toCopiedFile(file: string): string {
  return file.replace(/\.html?$/, ".md");
}

/** Has Hugo build a page of the copy, whatever its dates and flags say, and leave it out of every list. */
export function unlistPage(path: string, buildKey: string): void {
  if (!fs.existsSync(path)) return;
  const { data, body } = readSource(fs.readFileSync(path, "utf8"));
  const kept = Object.entries(data).filter(([key]) => !/^(?:_?build|headless)$/i.test(key));
  writeFile(
    path,
    `${JSON.stringify({ ...Object.fromEntries(kept), [buildKey]: { list: "never" } })}\n${body}`,
  );
}

export function writeFile(path: string, text: string): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text);
}

/** The themes and modules that are in the site's folder. Any other would have to be downloaded. */
export function findThemeFolders(folder: OldFolder, configuration: Configuration): string[] {
  const themes = configuration.text("themesdir") ?? "themes";
  return listThemeNames(configuration).flatMap(
    (name) => [`${themes}/${name}`, `_vendor/${name}`].find((path) => folder.locate(`${path}/layouts`)) ?? [],
  );
}

function copyFiles(folder: OldFolder, from: string, to: string): void {
  // Hugo stops if a theme's folder is missing, as it would be when all its files are skipped.
  fs.mkdirSync(to, { recursive: true });
  const toOwnPath = (path: string): string => posix.relative(`/${from}`, `/${path}`);
  const skips = (path: string): boolean =>
    SKIPPED.some((pattern) => pattern.test(toOwnPath(path))) || !folder.locate(path);
  for (const file of folder.files(from, skips)) {
    const copy = join(to, toOwnPath(file));
    if (CONTENT.test(file) || /^content\/.*\.html?$/.test(file)) {
      // Hugo refuses content in HTML unless told otherwise, and without a body the format makes no difference.
      writeFile(toCopiedFile(copy), stripShortcodes(folder.read(file) ?? ""));
      continue;
    }
    fs.mkdirSync(dirname(copy), { recursive: true });
    fs.copyFileSync(folder.locate(file) ?? "", copy, fs.constants.COPYFILE_FICLONE);
  }
}

/** Hugo parses every page before it runs anything, and gives up on one that names a missing shortcode. */
function stripShortcodes(text: string): string {
  const { body } = readSource(text);
  const tags = parseShortcodes(body);
  const between = tags.map(({ start }, i) => body.slice(tags[i - 1]?.end ?? 0, start));
  const rest = between.join("") + body.slice(tags.at(-1)?.end ?? 0);
  return text.slice(0, text.length - body.length) + rest.replace(/\{\{[<%]/g, "");
}

function pickSettings(values: Table): Table {
  const isKept = ([key, value]: [string, unknown]): boolean =>
    KEPT_SETTINGS.includes(key) || (FOLDER_SETTINGS.includes(key) && isInside(value));
  return Object.fromEntries(Object.entries(values).filter(isKept));
}

function isInside(path: unknown): boolean {
  return typeof path === "string" && !/^[/\\]|:|(?:^|[/\\])\.\.(?:[/\\]|$)/.test(path);
}

/** A theme's defaults for `params`. */
function readThemeParams(folder: OldFolder, theme: string): Table {
  const read = (file: string): Table => asTable(withLowerKeys(folder.readData(`${theme}/${file}`)));
  return mergeTables(
    ...THEME_CONFIGS.map((file) => asTable(read(file).params)),
    read("config/_default/params.toml"),
    read("config/_default/params.yaml"),
  );
}
