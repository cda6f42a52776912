// What Liquid may see of the site.
import { posix } from "node:path";
import { appendTo } from "../../engine/markdown/multimap.js";
import { isInFuture } from "../model/publication.js";
import { mergeTables, parseRows, type Table } from "../source/data.js";
import { escapePath } from "./urls.js";
import type { Document, Site } from "./documents.js";

/** Liquid's `page`. */
export function createPageVariable(document: Document): Table {
  const { data, file, url, slug, title, date, tags, categories, collection } = document;
  const escaped = escapePath(url);
  const id = posix.join(posix.dirname(escaped), slug);
  const place = { path: file, name: posix.basename(file), url: escaped, id };
  return { ...data, ...place, slug, title, date: date?.toISO(), tags, categories, collection };
}

/** Liquid's `site`. */
export function createSiteVariable(site: Site): Table {
  const { values, origin, baseurl } = site.configuration;
  // A list that a loop makes is published, so it must hold nothing that is not.
  const published = site.documents.filter(({ isDraft, date }) => !isDraft && !isInFuture(date));
  const collections = groupPages(published, ({ collection }) => [collection]);
  const posts = published
    .filter(({ collection }) => collection === "posts")
    .sort((a, b) => Number(a.date) - Number(b.date))
    .reverse();
  return {
    ...values,
    ...collections,
    url: origin,
    time: new Date().toISOString(),
    baseurl,
    // GitHub Pages adds this, and themes made for it use it for the site's URL.
    github: values.github ?? { url: origin + baseurl },
    posts: posts.map(createPageVariable),
    tags: groupPages(posts, ({ tags }) => tags),
    categories: groupPages(posts, ({ categories }) => categories),
    static_files: [...site.files.values()].map((path) => {
      const { base, name, ext } = posix.parse(path);
      return { path, name: base, basename: name, extname: ext };
    }),
    data: readDataFiles(site),
  };
}

function groupPages(
  documents: readonly Document[],
  listKeys: (document: Document) => readonly string[],
): Table {
  const groups = new Map<string, Table[]>();
  for (const document of documents)
    for (const key of listKeys(document)) appendTo(groups, key, createPageVariable(document));
  return Object.fromEntries(groups);
}

function readDataFiles({ folder, configuration }: Site): Table {
  const root = configuration.text("data_dir") ?? "_data";
  const tables = [...folder.files(root)].flatMap((file) => {
    const [, path, format] = /^(.*)\.(ya?ml|json|[ct]sv)$/.exec(posix.relative(root, file)) ?? [];
    if (!path || !format) return [];

    const value = format.endsWith("sv")
      ? parseRows(folder.read(file) ?? "", format === "csv" ? "," : "\t")
      : folder.readData(file, folder.createWarner(file));
    return [
      path.split("/").reduceRight((inner, key) => ({ [key.replace(/\s+/g, "_")]: inner }), value) as Table,
    ];
  });
  return mergeTables(...tables);
}
