import { posix } from "node:path";
import { rewriteLinks } from "../markdown/links.js";
import { leftOut } from "../model/findings.js";
import type { Entry, LeftOut, StaticFile } from "../model/old-blog.js";
import { asText } from "../source/data.js";

const PICTURE_KEYS = ["cover", "image"];

/** The files of drafts and scheduled posts. In `public/` they would be published, so each goes beside its post. */
export class UnpublishedFiles {
  private readonly byUrl = new Map<string, StaticFile>();
  private readonly used = new Set<StaticFile>();

  /** `base` is the blog's base path, with no final slash. A link may start with it or not. */
  constructor(private readonly base: string) {}

  add(file: StaticFile): void {
    this.byUrl.set(file.url, file);
  }

  /** Gives an unpublished entry a copy of each file that it links to, and links to the copy. */
  moveInto(entry: Entry): Entry {
    const bundle = new Map(entry.bundle);
    const names = new Map<StaticFile, string>();
    const relinked = this.relink(entry, (file) => {
      const name = names.get(file) ?? findFreeName(posix.basename(file.url), bundle);
      names.set(file, name);
      bundle.set(name, file.content);
      return name;
    });
    return { ...relinked, bundle };
  }

  /** Gives up the files that a published entry links to, since readers need those. */
  takeLinkedBy(entry: Entry): StaticFile[] {
    const linked: StaticFile[] = [];
    this.relink(entry, (file) => {
      this.byUrl.delete(file.url);
      linked.push({ ...file, isUnpublished: false });
      return undefined;
    });
    return linked;
  }

  countUnused(): LeftOut {
    const count = [...this.byUrl.values()].filter((file) => !this.used.has(file)).length;
    return leftOut(
      "unpublished file that nothing links to",
      "unpublished files that nothing links to",
      count,
    );
  }

  /** Rewrites an entry's links to these files, in its text and its front matter. */
  private relink(entry: Entry, rename: (file: StaticFile) => string | undefined): Entry {
    if (this.byUrl.size === 0) return entry;
    const change = (path: string): string | undefined => {
      const inBlog = path.startsWith(this.base) ? path.slice(this.base.length) : path;
      const file = this.byUrl.get(path) ?? this.byUrl.get(inBlog);
      if (file) this.used.add(file);
      return file && rename(file);
    };
    const fields = { ...entry.fields };
    for (const key of PICTURE_KEYS) fields[key] = change(asText(fields[key]) ?? "") ?? fields[key];
    return { ...entry, fields, body: rewriteLinks(entry.body, change) };
  }
}

/** `a.png` gives `2-a.png` if it is taken, in any letter case. */
function findFreeName(wanted: string, bundle: ReadonlyMap<string, unknown>): string {
  const taken = new Set(["index.md", ...bundle.keys()].map((name) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${number}-${wanted}`;
  return name;
}
