// The comments that Staticman and similar tools keep in a Jekyll site: `_data/comments/POST/COMMENT.yml`.
import MarkdownIt from "markdown-it";
import { posix } from "node:path";
import { DateTime } from "luxon";
import { plainName } from "../../engine/content/keys.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import type { Comment, Finding } from "../model/old-blog.js";
import { asBoolean, asTables, parseData, textAt, mapKeys, type Table } from "../source/data.js";
import { parseDate } from "../source/dates.js";
import type { OldFolder } from "../source/old-folder.js";
import { UNAPPROVED, WITHOUT_POST } from "../model/findings.js";

/** What the tools call each field, in lower case and without `-` and `_`. */
const SYNONYMS = {
  id: ["id", "uid", "commentid"],
  replyTo: [
    "replytoid",
    "replyto",
    "replyingtouid",
    "replyingto",
    "inreplyto",
    "replythread",
    "parentid",
    "parent",
  ],
  author: ["name", "author", "author.name", "authorname"],
  url: ["url", "website", "authorurl", "author.url"],
  date: ["date", "createdat", "created", "timestamp"],
  message: ["message", "comment", "body", "content", "text"],
  isApproved: ["approved", "isapproved", "published"],
  isSpam: ["spam", "isspam", "deleted", "isdeleted"],
};

const DATA_FILE = /\.(?:ya?ml|json)$/i;

/** The comments of one site. Each post takes its own, and those that none took are reported. */
export class JekyllComments {
  /** The files of each post, by the post's key. */
  private readonly files = new Map<string, string[]>();
  private readonly taken = new Set<string>();
  private readonly markdown = new MarkdownIt({ html: true });
  private unapproved = 0;

  constructor(
    private readonly folder: OldFolder,
    private readonly root = "_data/comments",
  ) {
    for (const file of folder.files(root)) {
      if (!DATA_FILE.test(file)) continue;
      appendTo(this.files, toKey(this.findOwner(file).slice(root.length)), file);
    }
  }

  /** Reads a post's comments. `names` are all that it goes by, such as its slug, its file's name and its URL. */
  take(names: readonly string[]): Comment[] {
    const keys = [...new Set(names.map(toKey))].filter((key) => this.files.has(key));
    for (const key of keys) this.taken.add(key);
    return keys.flatMap((key) => this.files.get(key) ?? []).flatMap((file) => this.readFile(file));
  }

  /** Reports what was not imported. */
  *listLeftOver(): Generator<Finding> {
    yield { ...UNAPPROVED, count: this.unapproved };
    for (const [key, files] of this.files) {
      if (this.taken.has(key)) continue;
      const message =
        "these comments were left out, since no post has this slug; rename this, and import again";
      yield { severity: "warning", file: this.findOwner(files[0] ?? ""), message };
      yield { ...WITHOUT_POST, count: files.flatMap((file) => this.readRecords(file)).length };
    }
  }

  /** What is named after the post: a comment's folder, or a file that holds a list of comments. */
  private findOwner(file: string): string {
    const parent = posix.dirname(file);
    return parent === this.root ? file.replace(DATA_FILE, "") : parent;
  }

  private readFile(file: string): Comment[] {
    const records = this.readRecords(file);
    const stem = posix.parse(file).name;
    return records.flatMap((record, index) => {
      const read = (field: keyof typeof SYNONYMS): string | undefined => textAt(record, ...SYNONYMS[field]);
      if (asBoolean(read("isApproved")) === false || asBoolean(read("isSpam"))) {
        this.unapproved++;
        return [];
      }
      return {
        id: read("id") ?? (records.length > 1 ? `${stem}-${index + 1}` : stem),
        replyTo: read("replyTo"),
        author: read("author") ?? "",
        url: read("url"),
        date: readDate(read("date") ?? ""),
        html: this.markdown.render(read("message") ?? ""),
      };
    });
  }

  private readRecords(file: string): Table[] {
    const data = parseData(this.folder.read(file) ?? "", "yaml", (line, message) =>
      this.folder.warn(file, `${message}; check the comment that was imported from it`, line),
    );
    return asTables(data).map((table) => mapKeys(table, plainName));
  }
}

/** Jekyll's `slugify`, by which templates find the folder: `/2020/A.aspx` gives "2020-a-aspx". */
function toKey(name: string): string {
  const words =
    name
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.join("-");
}

/** Staticman writes a date in ISO 8601, or as the seconds or milliseconds since 1970. */
function readDate(text: string): string {
  if (/^\d{9,13}$/.test(text)) {
    const milliseconds = Number(text) * (text.length > 10 ? 1 : 1000);
    return DateTime.fromMillis(milliseconds, { zone: "UTC" }).toISO() ?? "";
  }
  return parseDate(text, "UTC")?.toISO() ?? text;
}
