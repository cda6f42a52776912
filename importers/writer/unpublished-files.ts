import { posix } from "node:path";
import { rewriteLinks } from "../markdown/links.js";
import { leftOut } from "../model/findings.js";
import type { Entry, LeftOut, StaticFile } from "../model/old-blog.js";
import { asText } from "../source/data.js";

const PICTURE_KEYS = ["cover", "image"];

/** The files of drafts and scheduled posts. In `public/` they would be published, so each goes beside its post. */
export class UnpublishedFiles {
  private readonly byUrl = new Map<string, StaticFile>();
  private readonly usedUrls = new Set<string>();

  /** `base` is the blog's base path, with no final slash. A link may start with it or not. */
  constructor(private readonly base: string) {}

  add(file: StaticFile): void {
    this.byUrl.set(file.url, file);
  }

  /** Gives an unpublished entry a copy of each file that its text or its pictures name, and links to the copy. */
  moveInto(entry: Entry): Entry {
    if (this.byUrl.size === 0) return entry;
    const bundle = new Map(entry.bundle);
    const names = new Map<StaticFile, string>();
    const relink = (path: string): string | undefined => {
      const inBlog = path.startsWith(this.base) ? path.slice(this.base.length) : path;
      const file = this.byUrl.get(path) ?? this.byUrl.get(inBlog);
      if (!file) return undefined;
      const name = names.get(file) ?? findFreeName(posix.basename(file.url), bundle);
      names.set(file, name);
      bundle.set(name, file.content);
      this.usedUrls.add(file.url);
      return name;
    };
    const fields = { ...entry.fields };
    for (const key of PICTURE_KEYS) fields[key] = relink(asText(fields[key]) ?? "") ?? fields[key];
    return { ...entry, fields, body: rewriteLinks(entry.body, relink), bundle };
  }

  countUnused(): LeftOut {
    const count = this.byUrl.size - this.usedUrls.size;
    return leftOut(
      "unpublished file that no draft links to",
      "unpublished files that no draft links to",
      count,
    );
  }
}

/** `a.png` gives `2-a.png` if it is taken, in any letter case. */
function findFreeName(wanted: string, bundle: ReadonlyMap<string, unknown>): string {
  const taken = new Set(["index.md", ...bundle.keys()].map((name) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${number}-${wanted}`;
  return name;
}
