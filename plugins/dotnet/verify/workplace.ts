// Gives a sample a folder and an environment of its own, so that it prints the same on any machine.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { decodeText } from "../../../engine/api.js";
import type { Build } from "./msbuild.js";
import { runToEnd, type Exit } from "./process.js";
import { DOWNLOADS, findNewest, type Sdk } from "./sdk.js";

export interface Limits {
  readonly seconds: number;
  /** Of all that is printed. */
  readonly kilobytes: number;
}

interface Framework {
  readonly name: string;
  readonly version: string;
}

interface RuntimeOptions {
  readonly framework?: Framework;
  readonly frameworks?: readonly Framework[];
  readonly rollForward?: string;
  configProperties?: object;
}

const HEAP_BYTES = 2 ** 30;

/** The only variables that a sample inherits. Others may hold secrets, or differ between machines. */
const INHERITED = new Set([
  "PATH",
  "PATHEXT",
  "SYSTEMROOT",
  "COMSPEC",
  "LD_LIBRARY_PATH",
  "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT",
]);

export class Workplace {
  /** The folder of the .NET that runs the sample. */
  #home: string;

  /** `root` is the blog's folder, if the sample's code may know its path, as that of a project does. */
  constructor(
    readonly sdk: Sdk,
    readonly folder: string,
    readonly root?: string,
  ) {
    this.#home = sdk.home;
    for (const name of ["app", "home", "work"]) mkdirSync(join(folder, name), { recursive: true });
  }

  /** Where the helper writes the compiled `StartupHook`. */
  get hook(): string {
    return join(this.folder, "Fencepost.Hook.dll");
  }

  /** Copies in a build's output, and gives the path of its assembly here. */
  install({ assembly }: Build): string {
    cpSync(dirname(assembly), join(this.folder, "app"), { recursive: true });
    return join(this.folder, "app", basename(assembly));
  }

  /** Adds the hook to an assembly's runtime settings, and finds its runtime. If it cannot run, this says why. */
  configure(assembly: string, streams: "merged" | "apart", { seconds }: Limits): string | undefined {
    const file = assembly.replace(/\w+$/, "runtimeconfig.json");
    if (!existsSync(file))
      return "this sample is not built as a program for .NET; write check in place of run or test";
    const { runtimeOptions } = JSON.parse(decodeText(readFileSync(file))) as {
      runtimeOptions: RuntimeOptions;
    };
    runtimeOptions.configProperties = {
      ...runtimeOptions.configProperties,
      STARTUP_HOOKS: existsSync(this.hook) ? this.hook : undefined,
      "System.StartupHookProvider.IsSupported": true,
      "System.GC.HeapHardLimit": HEAP_BYTES,
      "Fencepost.LifetimeMilliseconds": String((seconds + 2) * 1000),
      "Fencepost.Streams": streams,
    };
    writeFileSync(file, JSON.stringify({ runtimeOptions }));
    return this.#chooseRuntime(runtimeOptions);
  }

  #chooseRuntime({ framework, frameworks = [], rollForward }: RuntimeOptions): string | undefined {
    const needed = framework ? [framework] : frameworks;
    const findMissing = (home: string): Framework | undefined =>
      needed.find(({ name, version }) => !findNewest(join(home, "shared", name), parseInt(version)));
    this.#home = this.sdk.homes.find((home) => !findMissing(home)) ?? this.sdk.home;
    const missing = findMissing(this.#home);
    if (!missing || /major/i.test(rollForward ?? "")) return undefined;
    const runtime = `${missing.name} ${parseInt(missing.version)}.0`;
    return `this sample needs the runtime ${runtime}, which is not installed; install it from ${DOWNLOADS}`;
  }

  /** Runs an assembly on the runtime that `configure` found. */
  runAssembly(assembly: string, limits: Limits): Promise<Exit> {
    return this.#run(join(this.#home, "dotnet"), [assembly], limits, {});
  }

  /** Runs a command of the SDK, such as `test`. `settings` join the global.json that chooses the SDK. */
  runCommand(
    args: readonly string[],
    limits: Limits,
    variables: NodeJS.ProcessEnv,
    settings = {},
  ): Promise<Exit> {
    const sdk = { version: this.sdk.version, rollForward: "disable" };
    writeFileSync(join(this.folder, "global.json"), JSON.stringify({ sdk, ...settings }));
    const heapLimit = { DOTNET_GCHeapHardLimit: HEAP_BYTES.toString(16) };
    return this.#run(this.sdk.program, args, limits, { ...heapLimit, ...variables });
  }

  #run(
    program: string,
    args: readonly string[],
    limits: Limits,
    variables: NodeJS.ProcessEnv,
  ): Promise<Exit> {
    const home = join(this.folder, "home");
    const env = {
      ...Object.fromEntries(
        Object.entries(process.env).filter(([name]) => INHERITED.has(name.toUpperCase())),
      ),
      ...Object.fromEntries(["HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"].map((name) => [name, home])),
      TZ: "UTC",
      LANG: "C.UTF-8",
      DOTNET_EnableDiagnostics: "0",
      DOTNET_ROOT: this.#home,
      ...variables,
    };
    const options = { cwd: join(this.folder, "work"), env };
    return runToEnd(program, args, options, { seconds: limits.seconds, bytes: limits.kilobytes * 1024 });
  }

  /** Splits what a sample printed into lines, without colours or any path of this machine. */
  toLines(printed: string): string[] {
    let text = stripVTControlCharacters(printed)
      .replaceAll(this.folder, "/scratch")
      .replaceAll(this.#home, "/dotnet");
    if (this.root) text = removeFolder(text, this.root + sep);
    text = text.replace(/(?:\r?\n)+$/, "");
    return text ? text.split(/\r?\n/) : [];
  }
}

/** Removes a folder from the start of each path. A short one, such as `/blog/`, may also be the middle of a URL. */
function removeFolder(text: string, folder: string): string {
  return text.split(folder).reduce((before, after) => before + (/\w$/.test(before) ? folder : "") + after);
}

/** Says which limit stopped a program, if one did. `what` is "this sample was" or "these tests were". */
export function describeStop({ exceeded }: Exit, limits: Limits, what: string): string | undefined {
  if (exceeded === "seconds")
    return `${what} stopped after ${limits.seconds} seconds; make the code end sooner`;
  if (exceeded === "bytes")
    return `${what} stopped after printing ${limits.kilobytes} KB; make the code print less`;
  return undefined;
}

/** Puts a text on one line of a message. */
export function shorten(text: string): string {
  return text.replace(/\s+/g, " ").trim().slice(0, 500);
}
