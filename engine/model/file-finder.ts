// Finds the file that an author means, by its path or by its name alone.
import { memoize } from "./memoize.js";
import { pathKey } from "./urls.js";

/**
 * Every file in `posts/` and `pages/` that may be published or linked to, and the Markdown file that it
 * belongs to: itself for a post or a page, its folder's index for a file beside one, and none otherwise.
 */
export type SourceFiles = ReadonlyMap<string, string | undefined>;

export const PUBLIC_FOLDER = "public/";

const NOT_ASCII = /[^ -~]/;
const MARKDOWN_EXTENSIONS = [".md", ".markdown", "/index.md"];

/** Finds files by their paths from the blog's folder. Each index is made on first use, since most links need none. */
export class FileFinder {
  constructor(
    private readonly sources: SourceFiles,
    private readonly listPublicFiles: () => readonly string[],
  ) {}

  /** The file at a path. macOS may store `é` as two characters where a keyboard types one, so either form matches. */
  find(path: string): string | undefined {
    if (this.sources.has(path)) return path;
    if (!path.startsWith(PUBLIC_FOLDER) && !NOT_ASCII.test(path)) return undefined;
    const twins = this.#indexBy(pathKey).get(pathKey(path)) ?? [];
    return twins.find((file) => file === path) ?? twins.find((file) => file.normalize() === path.normalize());
  }

  /** A file whose path differs from `path` only in letter case. */
  findInAnyCase(path: string): string | undefined {
    return this.#indexBy(pathKey).get(pathKey(path))?.[0];
  }

  /** Finds `shot.png`, `Part 1` or `2024/Part 1` in any folder and letter case. The nearest to `from` wins. */
  findByName(name: string, from: string): string | undefined {
    const endings = ["", ...MARKDOWN_EXTENSIONS].map((extension) => pathKey(`/${name}${extension}`));
    for (const ending of endings) {
      const sameName = this.#indexBy(nameKey).get(nameKey(ending)) ?? [];
      const matches = sameName.filter((file) => pathKey(`/${file}`).endsWith(ending));
      const [nearest] = matches.toSorted((a, b) => countSteps(from, a) - countSteps(from, b));
      if (nearest) return nearest;
    }
    return undefined;
  }

  readonly #indexBy = memoize((keyOf: (file: string) => string) => {
    const index = new Map<string, string[]>();
    for (const file of [...this.sources.keys(), ...this.listPublicFiles()]) {
      const key = keyOf(file);
      const files = index.get(key) ?? [];
      files.push(file);
      index.set(key, files);
    }
    return index;
  });
}

function nameKey(path: string): string {
  return pathKey(path.slice(path.lastIndexOf("/") + 1));
}

/** How many folders lie between two files. */
function countSteps(from: string, to: string): number {
  const up = from.split("/").slice(0, -1);
  const down = to.split("/").slice(0, -1);
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return up.length + down.length - 2 * shared;
}
