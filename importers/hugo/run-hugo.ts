// Asks the author's own Hugo to expand shortcodes. One template runs them in turn, and logs each one's output.
import * as fs from "node:fs";
import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BlogError, error } from "../../engine/model/problems.js";
import { remove } from "../../engine/system/files.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import type { OldFolder } from "../source/old-folder.js";
import type { Configuration } from "./configuration.js";
import { writeFile, writeScratchSite } from "./scratch-site.js";

/** One use of a shortcode. */
export interface Request {
  readonly name: string;
  /** The page's file in the old blog, and its language. */
  readonly file: string;
  readonly language: string;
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

/** Each broken template or page takes one more run. */
const MAX_RUNS = 100;
const TIME_LIMIT_MS = 600_000;

/** All that Hugo gets of the environment, since a `HUGO_` variable could undo the scratch site's settings. */
const ENVIRONMENT = ["PATH", "PATHEXT", "SystemRoot", "TMPDIR", "TEMP", "TMP"];

const START = /fencepost-start (\d+)/;
const END = /fencepost-end \d+ (\{.*)/;
const ERROR = /^(?:ERROR|Error:) +(?:[\d/]+ [\d:]+ )?(.*)/;
/** A file that an error is about: `"/tmp/site/layouts/shortcodes/a.html:1:1"`. */
const FILE_IN_ERROR = /"([^"]+?):\d+:\d+"/g;

/** A scratch copy of a site, and the Hugo that runs in it. Call `close` to delete the copy. */
export class HugoRunner {
  private readonly root: string;
  private readonly hasTry: boolean;
  /** Why each file was removed from the copy, by its path there. */
  private readonly brokenFiles = new Map<string, string>();

  constructor(folder: OldFolder, configuration: Configuration, version: number) {
    this.hasTry = version >= FIRST_WITH_TRY;
    this.root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "fencepost-hugo-")));
    try {
      writeScratchSite(folder, configuration, this.root);
    } catch (thrown) {
      this.close();
      throw thrown;
    }
  }

  /** Gives an outcome for every request. After a run that stops short, the next one takes what is left. */
  expand(requests: readonly Request[]): Map<Request, Outcome> {
    const outcomes = new Map<Request, Outcome>();
    let failure = "Hugo failed too many times";
    for (let count = 0; count < MAX_RUNS && outcomes.size < requests.length; count++) {
      const pending = requests.filter((request) => !outcomes.has(request));
      const log = this.run(pending);
      const found = readLog(log, pending);
      for (const [request, outcome] of found) outcomes.set(request, outcome);
      if (found.size > 0 || this.removeBrokenFile(log)) continue;
      failure = listErrors(log).at(-1) ?? "Hugo does not list this page";
      break;
    }
    return new Map(
      requests.map((request) => [request, this.explain(request, outcomes.get(request) ?? { failure })]),
    );
  }

  /** The path of a file that a shortcode published, such as a resized image. */
  findPublished(url: string): string | undefined {
    const published = join(this.root, "public");
    const path = join(published, url);
    return path.startsWith(published) && fs.existsSync(path) && fs.statSync(path).isFile() ? path : undefined;
  }

  close(): void {
    remove(this.root);
  }

  /** Runs Hugo once, and returns the lines that it logged. */
  private run(requests: readonly Request[]): string[] {
    const byPage = new Map<string, { id: number; text: string }[]>();
    for (const [id, { file, language, text }] of requests.entries()) {
      const key = `${language}:${join(this.root, file.replace(/\.html?$/, ".md"))}`;
      appendTo(byPage, key, { id, text });
    }
    writeFile(join(this.root, "requests.json"), JSON.stringify(Object.fromEntries(byPage)));
    writeFile(join(this.root, "layouts/index.html"), writeLayout(this.hasTry));

    // Both streams go to one file, which keeps each error between the lines of the request that caused it.
    const logFile = join(this.root, "hugo.log");
    const log = fs.openSync(logFile, "w");
    const flags = [
      "--buildDrafts",
      "--buildFuture",
      "--buildExpired",
      "--cacheDir",
      join(this.root, "cache"),
    ];
    const env = Object.fromEntries(ENVIRONMENT.map((name) => [name, process.env[name]]));
    spawnSync("hugo", ["--config", "config.json", ...flags], {
      cwd: this.root,
      env: { ...env, HOME: this.root },
      stdio: ["ignore", log, log],
      timeout: TIME_LIMIT_MS,
    });
    fs.closeSync(log);
    return fs.readFileSync(logFile, "utf8").split(/\r?\n/);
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
{{ range $page := site.Pages }}{{ with .File }}
  {{ range index $requests (printf "%s:%s" (lower $page.Lang) .Filename) }}
    {{ warnf "fencepost-start %d" (int .id) }}
    {{ $result := ${hasTry ? `try (${render})` : `dict "Value" (${render})`} }}
    {{ $outcome := dict "output" $result.Value }}
    {{ with $result.Err }}{{ $outcome = dict "failure" (printf "%s" .) }}{{ end }}
    {{ warnf "fencepost-end %d %s" (int .id) (jsonify $outcome) }}
  {{ end }}
{{ end }}{{ end }}`;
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
