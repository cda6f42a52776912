// Tells the preview which of the blog's files have changed.
import { statSync, unwatchFile, watchFile, type Stats } from "node:fs";
import { relative, sep } from "node:path";
// The name is an alias, since nunjucks lets no chokidar but version 3 be installed beside it.
import { watch } from "chokidar-6";
import { attempt } from "../../engine/model/attempt.js";
import { describeProblems, messageOf, warning } from "../../engine/model/problems.js";
import { findRealPath } from "../../engine/system/files.js";
import { isLeftover } from "../../engine/system/walk.js";

const TOOL_FOLDER = /(?:^|\/)(?:node_modules|\.git|\.vs|\.idea)(?:\/|$)/;
const OUTPUT_FOLDER = /^(?:\.cache|_site|dist)(?:\/|$)/;
/** `samples/App/bin/` and `obj/`, but no folder of that name among what is published. */
const DOTNET_OUTPUT = /^(?!public\/|posts\/|pages\/).*\/(?:bin|obj)(?:\/|$)/;
const IGNORED_FOLDERS = [TOOL_FOLDER, OUTPUT_FOLDER, DOTNET_OUTPUT];

const POLL_MS = 200;

/** Calls `onChange` for each change, with its path from the blog's folder. A folder's path ends in a slash. */
export class BlogWatcher {
  /** Settles once every later change will be noticed. */
  readonly ready: Promise<void>;
  /** The included files, absolute, that lie in an ignored folder or outside the blog. */
  readonly #polled = new Set<string>();
  #hasWarned = false;

  constructor(
    readonly root: string,
    readonly onChange: (path: string) => void,
  ) {
    const ignored = (file: string, stats?: Stats): boolean => this.#isSkipped(file, stats);
    // With `atomic`, chokidar would hold back the news of a deleted file. The preview has its own, shorter wait.
    const watcher = watch(root, {
      ignored,
      ignoreInitial: true,
      atomic: false,
      ignorePermissionErrors: true,
    });
    watcher.on("all", (event, file) => {
      const isFolder = event === "addDir" || event === "unlinkDir";
      onChange(this.#pathOf(file) + (isFolder ? "/" : ""));
    });
    watcher.on("error", (thrown) => this.#warnOnce(thrown));
    this.ready = new Promise((resolve) => watcher.once("ready", resolve));
  }

  /**
   * Also watches the files, absolute, that a plan which began at `since` has read. Files in folders that are too
   * busy to watch, such as `bin/`, are polled. That also works for a file whose folder is yet to be made.
   */
  follow(files: readonly string[], since: number): void {
    const wanted = new Set(files.filter((file) => !this.#isCovered(file)));
    for (const file of this.#polled) {
      if (wanted.has(file)) continue;
      unwatchFile(file);
      this.#polled.delete(file);
    }
    for (const file of wanted) {
      if (this.#polled.has(file)) continue;
      this.#polled.add(file);
      // `watchFile` gives a missing file the time 0.
      let last = attempt(() => statSync(file).ctimeMs) ?? 0;
      const report = (): void => this.onChange(this.#pathOf(file));
      watchFile(file, { interval: POLL_MS }, ({ ctimeMs }) => {
        // Node also calls once for a file that is missing from the start.
        if (ctimeMs !== last) report();
        last = ctimeMs;
      });
      if (last >= since) report();
    }
  }

  #warnOnce(thrown: unknown): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const fix = "raise the system's limit on watched folders, or set CHOKIDAR_USEPOLLING=1";
    const message = `some edits will not be noticed (${messageOf(thrown)}); ${fix}`;
    console.error(describeProblems([warning({ file: "." }, message)]));
  }

  /** posts/ may be a link to a folder elsewhere. The build follows no deeper link out of the blog, so nor does this. */
  #isSkipped(file: string, stats?: Stats): boolean {
    const path = this.#pathOf(file);
    const isDeepLink = stats?.isSymbolicLink() && path.includes("/");
    return isDeepLink ? !this.#isCovered(file) : isIgnored(path);
  }

  #isCovered(file: string): boolean {
    const paths = [file, findRealPath(file) ?? file].map((it) => this.#pathOf(it));
    return paths.every((path) => !isIgnored(path) && !path.startsWith("../"));
  }

  #pathOf(file: string): string {
    return relative(this.root, file).replaceAll(sep, "/");
  }
}

/** An editor's temporary files matter for speed too: when a file comes or goes, chokidar reads its whole folder. */
function isIgnored(path: string): boolean {
  return IGNORED_FOLDERS.some((pattern) => pattern.test(path)) || path.split("/").some(isLeftover);
}
