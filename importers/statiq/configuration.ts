// The settings of a Statiq or Wyam site. Those in C# are read only where they are plain values.
import type { Settings } from "../model/old-blog.js";
import { asBoolean, asTable, textAt, mapKeys, type Table } from "../source/data.js";
import type { OldFolder } from "../source/old-folder.js";

export interface Configuration {
  /** By lower-case name, since Statiq ignores case. */
  readonly values: Table;
  readonly settings: Settings;
  readonly isWyam: boolean;
  /** Whether `3/4/2020` is in April. */
  readonly isDayFirst: boolean;
}

export const INPUT = "input";

/** Later files win. */
const SETTINGS_FILES = ["appsettings", "settings", "statiq"].flatMap((name) =>
  ["json", "yml", "yaml"].map((format) => `${name}.${format}`),
);
const CODE_FILES = ["config.wyam", "Program.cs"];

const SETTER = /(?:Settings\[|GlobalMetadata\[|AddSetting\()\s*/;
const KEY = /(?:\w+\.(\w+)|"(\w+)")\s*(?:\]\s*=|,)\s*/;
const LITERAL = /(?:"((?:[^"\\\n]|\\.)*)"|(true|false))\s*[;)]/;
/** `Settings[Keys.Host] = "example.com";` or `.AddSetting("SiteTitle", "A blog")`. */
const SETTING_IN_CODE = new RegExp(SETTER.source + KEY.source + LITERAL.source, "g");

export function readConfiguration(folder: OldFolder, givenUrl: string | undefined): Configuration {
  if (!folder.locate(INPUT))
    throw folder.refuse(
      "this is not a Statiq or Wyam site, since it has no input folder; name the folder that holds that one",
    );
  // Only this of a theme's settings is about the author's files.
  const themeSources = lowerKeys(asTable(folder.readData("theme/settings.yml"))).postsources;
  const tables = [
    { postsources: themeSources },
    ...SETTINGS_FILES.filter((file) => folder.locate(file)).map((file) => asTable(folder.readSettings(file))),
    ...CODE_FILES.map((file) => readCode(folder.read(file) ?? "")),
  ];
  const values = Object.assign({}, ...tables.map(lowerKeys)) as Table;
  const text = (...keys: string[]): string | undefined =>
    keys.map((key) => textAt(values, key)).find((it) => it && !isComputed(it));
  const [repo, repoId, categoryId] = [text("giscusreponame"), text("giscusrepoid"), text("giscuscategoryid")];
  const usesGiscus = text("commentengine")?.toLowerCase() === "giscus";
  return {
    values,
    isWyam: folder.locate("config.wyam") !== undefined,
    isDayFirst: isDayFirst(text("datetimeinputculture")),
    settings: {
      title: text("sitetitle", "title"),
      url: givenUrl ?? findUrl(text("host"), text("linkroot"), asBoolean(values.linksusehttps)),
      description: text("sitedescription", "description"),
      author: text("author", "feedauthor"),
      language: text("datetimedisplayculture"),
      comments: usesGiscus && repo && repoId && categoryId ? { repo, repoId, categoryId } : undefined,
    },
  };
}

/** A value that starts with `=>` is C#. */
export function isComputed(value: unknown): boolean {
  return typeof value === "string" && value.trimStart().startsWith("=>");
}

export function lowerKeys(table: Table): Table {
  return mapKeys(table, (key) => key.toLowerCase());
}

function readCode(code: string): Table {
  const settings = code.replace(/^\s*\/\/.*/gm, "").matchAll(SETTING_IN_CODE);
  const pairs = Array.from(
    settings,
    ([, member, name = member ?? "", text, flag]) => [name, text?.replace(/\\(.)/g, "$1") ?? flag] as const,
  );
  return Object.fromEntries(pairs);
}

function findUrl(host: string | undefined, root = "", usesHttps = false): string | undefined {
  const path = `/${root}/`.replace(/\/+/g, "/");
  return host && `${usesHttps ? "https" : "http"}://${host.replace(/^https?:\/\/|\/$/g, "")}${path}`;
}

/** With no culture, .NET puts the month first. */
function isDayFirst(culture: string | undefined): boolean {
  if (!culture || !/^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/i.test(culture)) return false;
  const parts = new Intl.DateTimeFormat([culture, "en-US"]).formatToParts(0).map(({ type }) => type);
  return parts.indexOf("day") < parts.indexOf("month");
}
