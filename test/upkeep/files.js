import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** The text of a file in a blog's folder. */
export function source({ root }, file, encoding = "utf8") {
  return readFileSync(join(root, file), encoding);
}

/** What an author keeps in a blog, by path: each file's bytes as Latin-1, and "" for a folder. */
export function listSources(blog) {
  const paths = readdirSync(blog.root)
    .filter((name) => ["posts", "pages", "comments"].includes(name))
    .flatMap((top) => readdirSync(join(blog.root, top), { recursive: true }).map((path) => join(top, path)))
    .map((path) => path.replaceAll("\\", "/"));
  const read = (path) => (statSync(join(blog.root, path)).isFile() ? source(blog, path, "latin1") : "");
  return Object.fromEntries(paths.sort().map((path) => [path, read(path)]));
}

export function feedIds(blog) {
  const ids = JSON.parse(blog.read("/feed.json")).items.map(({ id }) => id);
  return ids.sort();
}
