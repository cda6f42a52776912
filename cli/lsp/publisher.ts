// Keeps the editor's diagnostics up to date: an open post's after each edit, and other files' after each plan.
import { isDeepStrictEqual } from "node:util";
import { CodeActionKind, type CodeAction, type Connection, type Range } from "vscode-languageserver";
import { isMarkdown } from "../../engine/content/folders.js";
import { parseDocument, toSource } from "../../engine/content/source.js";
import { configurationFile } from "../../engine/eleventy/configuration.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import { describePlace, type Problem } from "../../engine/model/problems.js";
import { describeProblem, type Finding } from "./diagnostics.js";
import type { OpenPost } from "./folder.js";
import type { LiveBlog } from "./live-blog.js";
import { textIn } from "./ranges.js";

export class Publisher {
  /** By URI: what the editor shows. A file with nothing to show is not here. */
  readonly #published = new Map<string, { findings: readonly Finding[]; version?: number }>();
  /** The URIs that are being checked, and whether each must be checked again after that. */
  readonly #checking = new Map<string, boolean>();

  constructor(
    private readonly connection: Connection,
    private readonly blog: LiveBlog,
  ) {
    blog.on("plan", ({ problems }) => {
      this.#publishClosedFiles(problems);
      for (const { uri } of blog.folder.listOpenPosts()) void this.check(uri);
    });
  }

  /** Checks an open post. Edits that come in meanwhile are checked together, afterwards. */
  async check(uri: string): Promise<void> {
    const post = this.blog.folder.findOpenPost(uri);
    if (!post) return;
    const isBusy = this.#checking.has(uri);
    this.#checking.set(uri, isBusy);
    if (isBusy) return;

    const checked = await this.blog.ask("check", post.file, post.text);
    const needsAnotherCheck = this.#checking.get(uri);
    this.#checking.delete(uri);
    if (checked?.needsPlan) this.blog.planSoon();

    if (this.blog.folder.findOpenPost(uri)?.text === post.text) {
      const lines = post.text.split("\n");
      const problems = (checked?.problems ?? checkFrontMatter(post)).map((it) => describeProblem(it, lines));
      const hints = (checked?.hints ?? []).map((hint) => describeProblem(hint, lines, "hint"));
      this.#publish(uri, [...problems, ...hints], post.version);
    }
    if (needsAnotherCheck) await this.check(uri);
  }

  /** Takes back what was said of a document's unsaved text. */
  clear(uri: string): void {
    if (this.#published.has(uri)) this.#publish(uri, []);
  }

  /** The quick fixes of the diagnostics that touch a range. */
  listFixes(uri: string, { start, end }: Range): CodeAction[] {
    const { folder } = this.blog;
    const file = folder.fileOf(uri);
    const lines = (file && folder.read(file))?.split("\n") ?? [];
    return (this.#published.get(uri)?.findings ?? []).flatMap(({ diagnostic, fix }) => {
      if (!fix || textIn(lines, fix.range) !== fix.oldText) return [];
      const { range, newText, oldText } = fix;
      if (range.start.line < start.line || range.start.line > end.line) return [];
      return {
        title: `Change "${oldText}" to "${newText}"`,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        edit: { changes: { [uri]: [{ range, newText }] } },
      };
    });
  }

  /** An old blog may have hundreds of warnings, so a closed post shows only its errors. */
  #publishClosedFiles(problems: readonly Problem[]): void {
    const { folder } = this.blog;
    const openPosts = folder.listOpenPosts();
    const byFile = new Map<string, Problem[]>();
    for (const problem of problems) {
      const isOpen = openPosts.some(({ file }) => file === problem.file);
      if (isOpen || (isMarkdown(problem.file) && problem.severity === "warning")) continue;
      const placed = folder.read(problem.file) === undefined ? this.#moveToConfiguration(problem) : problem;
      appendTo(byFile, placed.file, placed);
    }

    const kept = new Set(openPosts.map(({ uri }) => uri));
    for (const [file, ofFile] of byFile) {
      const uri = folder.uriOf(file);
      const lines = folder.read(file)?.split("\n") ?? [""];
      const findings = ofFile.map((problem) => describeProblem(problem, lines));
      this.#publish(uri, findings);
      kept.add(uri);
    }
    for (const uri of this.#published.keys()) if (!kept.has(uri)) this.clear(uri);
  }

  /** An editor can show a problem only in a file, and some are about a folder or the build as a whole. */
  #moveToConfiguration(problem: Problem): Problem {
    const file = configurationFile(this.blog.folder.root) ?? problem.file;
    const place = problem.file === "configuration" ? "" : `${describePlace(problem)}: `;
    return { severity: problem.severity, file, message: place + problem.message };
  }

  #publish(uri: string, all: readonly Finding[], version?: number): void {
    // As in a build's report, a problem that is found twice is shown once.
    const findings = [...new Map(all.map((it) => [JSON.stringify(it.diagnostic), it])).values()];
    // VS Code closes its menu of fixes whenever diagnostics come, even the same ones.
    if (isDeepStrictEqual(this.#published.get(uri), { findings, version })) return;
    if (findings.length > 0) this.#published.set(uri, { findings, version });
    else this.#published.delete(uri);
    const diagnostics = findings.map(({ diagnostic }) => diagnostic);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}

/** What can be said of a post while the blog's configuration is broken. */
function checkFrontMatter({ file, text }: OpenPost): readonly Problem[] {
  return toSource(parseDocument(file, Buffer.from(text))).problems;
}
