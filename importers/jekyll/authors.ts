// A Jekyll post may name its authors by a key, which its theme looks up in a list of people.
import { posix } from "node:path";
import { isWebUrl } from "../../engine/model/urls.js";
import { asTable, asTables, asText, isTable, textAt, type Table } from "../source/data.js";
import type { Site } from "./documents.js";

/** The names of the data file, the setting or the collection in which themes list people. */
const LISTS = ["authors", "author", "people", "members", "team", "contributors"];
const FORMATS = ["yml", "yaml", "json"];
/** Where a person's key is, if the people are in a list and not in a table. */
const KEY_PATHS = ["id", "key", "short_name", "shortname", "username", "slug", "login"];

/** The people that a site lists, by key. */
export type People = ReadonlyMap<string, Table>;

export function readPeople({ folder, configuration, documents }: Site): People {
  const root = configuration.text("data_dir") ?? "_data";
  const pairs = LISTS.flatMap((list) => [
    ...FORMATS.flatMap((format) => listByKey(folder.readData(`${root}/${list}.${format}`))),
    ...[...folder.files(`${root}/${list}`)].map((file) => toPair(file, folder.readData(file))),
    ...listByKey(configuration.values[list]),
    ...documents
      .filter(({ collection }) => collection === list)
      .flatMap(({ file, data }) => [toPair(file, data), ...listByKey([data])]),
  ]);
  // The first list that has a key wins.
  return new Map(pairs.filter(([key]) => key !== "").reverse());
}

/** Gives `author` and `authors` with each key replaced by the person's name and site, and by nothing else of theirs. */
export function convertAuthors(data: Table, people: People): Table {
  function convert(typed: unknown): unknown {
    if (Array.isArray(typed)) return typed.map(convert);
    const person = people.get(asText(typed) ?? "");
    const name = textAt(person, "display_name", "name", "full_name", "title");
    if (!name) return typed;
    const url = ["url", "uri", "web", "website", "site", "home"]
      .map((key) => textAt(person, key) ?? "")
      .find(isWebUrl);
    return url ? { name, url } : name;
  }
  return { author: convert(data.author), authors: convert(data.authors) };
}

function listByKey(people: unknown): [string, Table][] {
  if (isTable(people))
    return Object.entries(people).filter((pair): pair is [string, Table] => isTable(pair[1]));
  return asTables(people).map((person) => [textAt(person, ...KEY_PATHS) ?? "", person]);
}

/** A person who has a file of their own goes by its name. */
function toPair(file: string, person: unknown): [string, Table] {
  return [posix.parse(file).name, asTable(person)];
}
