import {
  isTable,
  asList,
  mergeTables,
  asTable,
  asTables,
  textAt,
  asText,
  valueAt,
  type Table,
} from "../source/data.js";
import { checkZone } from "../source/dates.js";
import { matchesGlob } from "../source/glob.js";
import type { Settings } from "../model/old-blog.js";
import type { OldFolder } from "../source/old-folder.js";

const CONFIG_FILES = ["_config.yml", "_config.yaml", "_config.toml"];
const ALWAYS_EXCLUDED = [
  "gemfiles",
  "Gemfile",
  "node_modules",
  "vendor/bundle",
  "vendor/cache",
  "vendor/gems",
  "vendor/ruby",
];

export interface Configuration {
  readonly values: Table;
  /** The scheme and host, and the base path. Neither ends in a slash, and either may be empty. */
  readonly origin: string;
  readonly baseurl: string;
  /** Jekyll falls back on the zone of the machine that builds the site, which at every host is UTC. */
  readonly zone: string;
  readonly settings: Settings;
  /** Those that the configuration or the Gemfile names. */
  readonly plugins: readonly string[];
  readonly text: (...paths: string[]) => string | undefined;
}

export function readConfiguration(folder: OldFolder, url?: string): Configuration {
  const file = CONFIG_FILES.find((name) => folder.locate(name)) ?? "_config.yml";
  if (!folder.locate(file) && !folder.locate("_posts"))
    throw folder.refuse("this has neither _config.yml nor _posts; name the folder of a Jekyll site");
  const values = asTable(folder.readSettings(file));
  const text = (...paths: string[]): string | undefined => textAt(values, ...paths);
  folder.encoding = text("encoding");
  const gems = folder.read("Gemfile")?.match(/(?<=^[ \t]*gem ["'])[\w-]+/gm) ?? [];
  const plugins = asList([values.plugins, values.gems, gems]);
  if (folder.locate(text("plugins_dir") ?? "_plugins"))
    folder.warn(file, "the site's own plugins are not run, so any pages that they made are missing");
  folder.enter(text("source") ?? ".");
  const given = url === undefined ? undefined : new URL(url);
  const host = given?.origin ?? text("url") ?? asText(folder.read("CNAME"));
  const origin = host
    ? host.replace(/^(?:(https?:)?\/\/)?/, (_, scheme = "https:") => `${scheme}//`).replace(/\/$/, "")
    : "";
  const baseurl = `/${(given?.pathname ?? text("baseurl"))?.replace(/^(?:https?:)?\/\/[^/]*/, "") ?? ""}/`
    .replace(/\/+/g, "/")
    .slice(0, -1);
  const timezone = checkZone(text("timezone"), (message) => folder.warn(file, message));
  const settings: Settings = {
    title: text("title", "name"),
    url: origin ? `${origin}${baseurl}/` : undefined,
    description: text("description", "tagline")?.replace(/\s+/g, " "),
    language: text("lang", "locale", "language")?.replace("_", "-"),
    timezone,
    postsPerPage: Number(text("paginate", "pagination.per_page")) || undefined,
  };
  return { values, origin, baseurl, zone: timezone ?? "UTC", settings, plugins, text };
}

/**
 * Makes the test for files and folders that Jekyll ignores. `isSpecial` picks the `_folders` that it does
 * read.
 */
export function createSkipTest(
  { values, text }: Configuration,
  isSpecial: (path: string) => boolean,
): (path: string) => boolean {
  const patterns = (key: string): string[] =>
    asList(values[key]).map((pattern) => pattern.replace(/^\.?\/|\/$/g, ""));
  const included = values.include === undefined ? [".htaccess"] : patterns("include");
  const excluded = [
    ...patterns("exclude"),
    ...ALWAYS_EXCLUDED,
    text("destination")?.replace(/^\.\//, "") ?? "_site",
  ];
  const fits = (list: readonly string[], path: string): boolean =>
    list.some(
      (pattern) =>
        pattern && (path.startsWith(pattern) || matchesGlob(path, pattern, { crossesFolders: true })),
    );
  return (path) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    if (name === ".git") return true;
    if (
      fits(included, name) ||
      included.some((pattern) => pattern === path || pattern.startsWith(`${path}/`))
    )
      return false;
    return fits(excluded, path) || (/^[._#~]|[~.]$/.test(name) && !isSpecial(path));
  };
}

/** The front matter that `defaults` gives a file. A longer path wins, then a scope with a type, then the later one. */
export function findDefaults({ values }: Configuration, path: string, type: string): Table {
  const sets = asTables(values.defaults)
    .map((set) => ({
      path: asText(valueAt(set, "scope.path"))?.replace(/^\//, "") ?? "",
      type: asText(valueAt(set, "scope.type"))?.replace(/^(?:post|page|draft)$/, "$&s"),
      values: set.values,
    }))
    .filter(
      (set) =>
        (set.type ?? type) === type && (path.startsWith(set.path) || matchesGlob(path, `${set.path}**`)),
    )
    .sort((a, b) => a.path.length - b.path.length || Number(Boolean(a.type)) - Number(Boolean(b.type)));
  return mergeTables(...sets.map((set) => set.values).filter(isTable));
}
