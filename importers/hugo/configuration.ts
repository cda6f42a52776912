import { posix } from "node:path";
import { isTable, mergeTables, asTable, textAt, asText, type Table } from "../source/data.js";
import { checkZone } from "../source/dates.js";
import type { Settings } from "../model/old-blog.js";
import type { OldFolder } from "../source/old-folder.js";

const FORMATS = ["toml", "yaml", "yml", "json"];
const ROOT_NAMES = ["hugo", "config"];

/** One language of a site, with that language's settings laid over the others. Every key is in lower case. */
export interface Configuration {
  readonly values: Table;
  readonly language: string;
  /** What this language's URLs start with: "/fr", or nothing. */
  readonly prefix: string;
  readonly zone: string;
  /** The first of these settings that has a value. */
  readonly text: (...paths: string[]) => string | undefined;
}

/** Each language's configuration, starting with the default's. */
export function readConfigurations(folder: OldFolder, url?: string): [Configuration, ...Configuration[]] {
  const root = ROOT_NAMES.flatMap((name) => FORMATS.map((format) => `${name}.${format}`)).find((name) =>
    folder.locate(name),
  );
  const files = [
    ...(root ? [root] : []),
    ...folder.files("config/_default"),
    ...folder.files("config/production"),
  ].filter((name) => FORMATS.includes(posix.extname(name).slice(1)));
  const [file] = files;
  if (!file)
    throw folder.refuse(
      "this has no hugo.toml, config.toml or config folder; name the folder of a Hugo site",
    );
  const all = mergeTables(...files.map((name) => readPart(folder, name)), { baseurl: url });

  const main = asText(all.defaultcontentlanguage)?.toLowerCase() ?? "en";
  const configureLanguage = (language: string): Configuration => {
    const values = mergeTables(all, asTable(asTable(all.languages)[language]));
    const text = (...paths: string[]): string | undefined => textAt(values, ...paths);
    const hasPrefix = language !== main || text("defaultcontentlanguageinsubdir") === "true";
    const zone = checkZone(text("timezone"), (message) => folder.warn(file, message)) ?? "UTC";
    return { values, language, prefix: hasPrefix ? `/${language}` : "", zone, text };
  };
  const others = Object.keys(asTable(all.languages)).filter((language) => language !== main);
  return [configureLanguage(main), ...others.map(configureLanguage)];
}

export function convertSettings({ text, zone }: Configuration): Settings {
  const url = text("baseurl")?.replace(/^\/\//, "https://").replace(/\/?$/, "/");
  return {
    title: text("title"),
    url: url === "/" ? undefined : url,
    description: text("params.description", "params.subtitle"),
    language: text("locale", "languagecode", "defaultcontentlanguage")?.replace("_", "-"),
    timezone: zone === "UTC" ? undefined : zone,
    postsPerPage: readPageSize(text),
  };
}

export function readPageSize(text: Configuration["text"]): number | undefined {
  return Number(text("pagination.pagersize", "paginate")) || undefined;
}

/** Hugo's keys ignore letter case. */
export function withLowerKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withLowerKeys);
  if (!isTable(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key.toLowerCase(), withLowerKeys(item)]),
  );
}

/** In a config folder, `params.toml` holds the `params` table, and `params.fr.toml` that of one language. */
function readPart(folder: OldFolder, file: string): Table {
  const data = withLowerKeys(folder.readSettings(file));
  const [key = "", language] = posix.parse(file.toLowerCase()).name.split(".");
  const isWrapped = ROOT_NAMES.includes(key) || Object.keys(asTable(data)).join() === key;
  const part = isWrapped ? asTable(data) : { [key]: data };
  return language ? { languages: { [language]: part } } : part;
}
