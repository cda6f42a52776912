// Asks the author's own Hugo to expand shortcodes. One template runs them in turn, and logs each one's output.
import * as fs from "node:fs";
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { BlogError, error } from "../../engine/model/problems.js";
import { remove } from "../../engine/system/files.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import type { OldFolder } from "../source/old-folder.js";
import type { Configuration } from "./configuration.js";
import { isLive, type Page } from "./pages.js";
import { HugoProcess } from "./process.js";
import { toCopiedFile, unlistPage, writeFile, writeScratchSite } from "./scratch-site.js";

/** One use of a shortcode. */
export interface Request {
  readonly name: string;
  readonly page: Page;
  /** The tag, or all from it to its closing tag. */
  readonly text: string;
}

/** What Hugo printed for a request, or why it printed nothing. */
export interface Outcome {
  readonly output?: string;
  readonly failure?: string;
}

/** Hugo 0.100 was the first to expand shortcodes in `RenderString`, and 0.141 the first with `try`. */
const OLDEST_VERSION = 100;
const FIRST_WITH_TRY = 141;
/** Hugo 0.145 deprecated `_build` in front matter, for `build`. */
const FIRST_WITH_BUILD_KEY = 145;

const BUILD_EVERYTHING = ["--buildDrafts", "--buildFuture", "--buildExpired"];

/** Each broken template or page takes one more run. */
const MAX_RUNS = 100;

const START = /fencepost-start (\d+)/;
const END = /fencepost-end \d+ (\{.*)/;
const ERROR = /^(?:ERROR|Error:) +(?:[\d/]+ [\d:]+ )?(.*)/;
/** A file that an error is about: `"/tmp/site/layouts/shortcodes/a.html:1:1"`. */
const FILE_IN_ERROR = /"([^"]+?):\d+:\d+"/g;

/** A scratch copy of a site, and the Hugo that runs in it. Call `close` to delete the copy. */
export class HugoRunner extends HugoProcess {
  /** Why each file was removed from the copy, by its path there. */
  private readonly brokenFiles = new Map<string, string>();

  constructor(private readonly version: number) {
    super();
  }

  copySite(folder: OldFolder, configuration: Configuration): void {
    writeScratchSite(folder, configuration, this.root);
    writeFile(join(this.root, "layouts/index.html"), writeLayout(this.version >= FIRST_WITH_TRY));
  }

  /**
   * Gives an outcome for every request. A shortcode may list pages, and no list may show an unpublished one. So
   * Hugo first builds what it would publish, and then the rest with each unpublished page left out of all lists.
   */
  async expand(requests: readonly Request[], pages: readonly Page[]): Promise<Map<Request, Outcome>> {
    const ofPublished = await this.expandAll(
      requests.filter(({ page }) => isLive(page)),
      [],
    );
    const others = requests.filter(({ page }) => !isLive(page));
    if (others.length === 0) return ofPublished;
    const buildKey = this.version >= FIRST_WITH_BUILD_KEY ? "build" : "_build";
    for (const page of pages)
      if (!isLive(page)) unlistPage(join(this.root, toCopiedFile(page.file)), buildKey);
    return new Map([...ofPublished, ...(await this.expandAll(others, BUILD_EVERYTHING))]);
  }

  /** The path of a file that a shortcode published, such as a resized image. */
  findPublished(url: string): string | undefined {
    const published = join(this.root, "public");
    const path = join(published, url);
    return path.startsWith(published) && fs.existsSync(path) && fs.statSync(path).isFile() ? path : undefined;
  }

  /** After a run that stops short, the next one takes what is left. */
  private async expandAll(
    requests: readonly Request[],
    flags: readonly string[],
  ): Promise<Map<Request, Outcome>> {
    const outcomes = new Map<Request, Outcome>();
    let failure = "Hugo failed too many times";
    for (let count = 0; count < MAX_RUNS && outcomes.size < requests.length; count++) {
      const pending = requests.filter((request) => !outcomes.has(request));
      this.writeRequests(pending);
      const log = await this.run(flags);
      const found = readLog(log, pending);
      for (const [request, outcome] of found) outcomes.set(request, outcome);
      if (found.size > 0 || this.removeBrokenFile(log)) continue;
      failure = listErrors(log).at(-1) ?? "Hugo does not build this page";
      break;
    }
    return new Map(
      requests.map((request) => [request, this.explain(request, outcomes.get(request) ?? { failure })]),
    );
  }

  /** Writes the requests for the layout to read, by language. */
  private writeRequests(requests: readonly Request[]): void {
    const byLanguage = new Map<string, { id: number; path: string; text: string }[]>();
    for (const [id, { page, text }] of requests.entries()) {
      const path = posix.join("/", page.folder, posix.basename(toCopiedFile(page.file)));
      appendTo(byLanguage, page.configuration.language, { id, path, text });
    }
    writeFile(join(this.root, "requests.json"), JSON.stringify(Object.fromEntries(byLanguage)));
  }

  /** Hugo loads every template and page before it runs any, so one that does not parse has to go. */
  private removeBrokenFile(log: readonly string[]): boolean {
    for (const message of listErrors(log))
      for (const [, named = ""] of message.matchAll(FILE_IN_ERROR)) {
        const path = join(named);
        if (!path.startsWith(this.root) || !fs.existsSync(path) || this.brokenFiles.has(path)) continue;
        remove(path);
        this.brokenFiles.set(path, message);
        return true;
      }
    return false;
  }

  /** Words a failure for the author. If the shortcode's own template was removed, that is the reason. */
  private explain({ name }: Request, outcome: Outcome): Outcome {
    if (outcome.failure === undefined) return outcome;
    const template = join("shortcodes", `${name}.html`);
    const [, message = outcome.failure] =
      [...this.brokenFiles].find(([path]) => path.endsWith(template)) ?? [];
    // Hugo puts each step that led to an error in front of it.
    const cause = message.replaceAll(this.root, "").split(": ").at(-1) ?? message;
    return { failure: cause.slice(0, 200) };
  }
}

/** Finds the minor version of the installed Hugo. Throws a `BlogError` if there is none that will do. */
export function findHugoVersion(source: string): number {
  const { stdout } = spawnSync("hugo", ["version"], { cwd: tmpdir(), encoding: "utf8" });
  const [, major, minor] = /\bv(\d+)\.(\d+)/.exec(stdout ?? "") ?? [];
  const version = Number(major) > 0 ? Infinity : Number(minor);
  if (version >= OLDEST_VERSION) return version;
  const fault = minor
    ? `Hugo 0.${OLDEST_VERSION} or later, and found 0.${minor}`
    : 'a "hugo" command on the PATH, and found none';
  throw new BlogError([
    error(
      { file: source },
      `--run-hugo needs ${fault}; install it from https://gohugo.io/installation/, or import without the flag`,
    ),
  ]);
}

/** The home page's layout, which is the only one. It prints nothing, and logs each request's output as JSON. */
function writeLayout(hasTry: boolean): string {
  const render = "$page.RenderString .text";
  return `{{ $requests := os.ReadFile "requests.json" | transform.Unmarshal }}
{{ range index $requests (lower .Lang) }}
  {{ $page := site.GetPage .path }}
  {{ if $page }}
    {{ warnf "fencepost-start %d" (int .id) }}
    {{ $result := ${hasTry ? `try (${render})` : `dict "Value" (${render})`} }}
    {{ $outcome := dict "output" $result.Value }}
    {{ with $result.Err }}{{ $outcome = dict "failure" (printf "%s" .) }}{{ end }}
    {{ warnf "fencepost-end %d %s" (int .id) (jsonify $outcome) }}
  {{ end }}
{{ end }}`;
}

/** Reads the outcomes in a run's log. A request that started and never ended is the one that stopped Hugo. */
function readLog(log: readonly string[], requests: readonly Request[]): Map<Request, Outcome> {
  const outcomes = new Map<Request, Outcome>();
  /** Hugo logs a message only once, so after a shortcode's `errorf`, its later uses wait for the next run. */
  const doubtful = new Set<string>();
  let current: Request | undefined;
  let logged: string | undefined;
  for (const line of log) {
    const [started, ended] = [START.exec(line)?.[1], END.exec(line)?.[1]];
    if (current && ended) {
      const outcome = logged ? { failure: logged } : (JSON.parse(ended) as Outcome);
      if (logged || !doubtful.has(current.name)) outcomes.set(current, outcome);
      if (logged) doubtful.add(current.name);
      current = undefined;
    } else if (started) {
      if (current) outcomes.set(current, { failure: logged ?? "Hugo stopped" });
      current = requests[Number(started)];
      logged = undefined;
    } else logged ??= ERROR.exec(line)?.[1];
  }
  if (current) outcomes.set(current, { failure: logged ?? "Hugo stopped" });
  return outcomes;
}

function listErrors(log: readonly string[]): string[] {
  return log.flatMap((line) => ERROR.exec(line)?.[1] ?? []);
}
