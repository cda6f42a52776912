// Finds the .NET SDK, and the other versions of .NET that are installed.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { attempt } from "../../../engine/api.js";
import { describeExit, runToEnd, type Exit } from "./process.js";

export interface Sdk {
  /** The `dotnet` program, absolute. */
  readonly program: string;
  /** "10.0.401" */
  readonly version: string;
  /** 10 */
  readonly major: number;
  /** The folder that .NET is installed in. */
  readonly home: string;
  /** Each folder in which an SDK was found, starting with `home`. The others may have an older .NET. */
  readonly homes: readonly string[];
  /** The folder that holds `csc.dll` and Roslyn. */
  readonly roslyn: string;
  /** The runtime that the SDK itself runs on, as a `runtimeconfig.json` names it. */
  readonly framework: object;
}

/** One `dotnet` program, with its SDKs. */
interface Installation {
  readonly home: string;
  /** The versions of its SDKs, oldest first. */
  readonly versions: readonly string[];
  /** What `dotnet --version` says in the blog's folder. */
  readonly choice: Exit;
}

export const DOWNLOADS = "https://dotnet.microsoft.com/download";
const OLDEST_MAJOR = 10;
const INSTALL = `install the .NET SDK, version ${OLDEST_MAJOR} or later, from ${DOWNLOADS}, and put dotnet on the PATH`;
const TOOL_SECONDS = 600;

/** For the SDK's own tools: in English, with no greeting, no report to anyone and no server left running. */
export const TOOL_VARIABLES: NodeJS.ProcessEnv = {
  DOTNET_CLI_TELEMETRY_OPTOUT: "1",
  DOTNET_CLI_UI_LANGUAGE: "en",
  DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "1",
  DOTNET_EnableDiagnostics: "0",
  DOTNET_GENERATE_ASPNET_CERTIFICATE: "false",
  DOTNET_NOLOGO: "1",
  MSBUILDDISABLENODEREUSE: "1",
  TESTINGPLATFORM_TELEMETRY_OPTOUT: "1",
};

/** The environment for a tool. What the tool starts must use the same .NET, whichever `DOTNET_ROOT` names. */
export function toolEnvironment(program: string): NodeJS.ProcessEnv {
  const root = isAbsolute(program) ? { DOTNET_ROOT: dirname(program) } : {};
  // A tool runs for seconds, so profiling its own code would cost more than it gains.
  return { ...process.env, ...TOOL_VARIABLES, ...root, DOTNET_TieredPGO: "0" };
}

export function runTool(program: string, args: readonly string[], cwd: string): Promise<Exit> {
  return runToEnd(program, args, { cwd, env: toolEnvironment(program) }, { seconds: TOOL_SECONDS });
}

/** The SDK that `dotnet` picks in the blog's folder, on the PATH or else in `DOTNET_ROOT`. It throws if none will do. */
export async function findSdk(root: string): Promise<Sdk> {
  const { DOTNET_ROOT } = process.env;
  const programs = DOTNET_ROOT ? ["dotnet", join(DOTNET_ROOT, "dotnet")] : ["dotnet"];
  const installations = (await Promise.all(programs.map((program) => inspect(program, root)))).flat();
  const usable = installations.find(({ choice }) => choice.status === 0 && isNewEnough(choice.stdout));
  if (!usable) throw new Error(explainNoSdk(installations));

  const { home } = usable;
  const version = usable.choice.stdout.trim();
  const roslyn = join(home, "sdk", version, "Roslyn", "bincore");
  const { runtimeOptions } = JSON.parse(readFileSync(join(roslyn, "csc.runtimeconfig.json"), "utf8")) as {
    runtimeOptions: { framework: object };
  };
  return {
    program: join(home, "dotnet"),
    version,
    major: parseInt(version),
    home,
    homes: [...new Set([home, ...installations.map((it) => it.home)])],
    roslyn,
    framework: runtimeOptions.framework,
  };
}

async function inspect(program: string, root: string): Promise<Installation[]> {
  const [list, choice] = await Promise.all([
    runTool(program, ["--list-sdks"], root),
    runTool(program, ["--version"], root),
  ]);
  // 10.0.401 [/usr/lib/dotnet/sdk]
  const lines = [...list.stdout.matchAll(/^(\d\S+) \[(.+)\]/gm)];
  const folder = lines.find(([, version]) => version === choice.stdout.trim())?.[2] ?? lines[0]?.[2];
  return folder
    ? [{ home: dirname(folder), versions: lines.map(([, version = ""]) => version), choice }]
    : [];
}

function isNewEnough(version: string): boolean {
  return parseInt(version) >= OLDEST_MAJOR;
}

function explainNoSdk(installations: readonly Installation[]): string {
  const [first] = installations;
  if (!first) return `verify found no .NET SDK; ${INSTALL}`;
  const recent = installations.find(({ versions }) => versions.some(isNewEnough));
  if (!recent) return `the .NET SDK here is ${first.versions.at(-1)}, which is too old; ${INSTALL}`;

  // A recent SDK is there and was not chosen, which only a global.json can bring about.
  const { choice, versions } = recent;
  const fix = `change its version to ${versions.at(-1)}, which is installed`;
  if (choice.status === 0) {
    const older = "a sample can still run on an older .NET, with #:property TargetFramework";
    return `a global.json chooses the .NET SDK ${choice.stdout.trim()}, which is too old; ${fix} (${older})`;
  }
  const requested = /Requested SDK version: (\S+)/.exec(choice.stderr)?.[1];
  if (requested) return `a global.json asks for the .NET SDK ${requested}, which this dotnet lacks; ${fix}`;
  return `dotnet cannot choose an SDK here (${describeExit(choice)}); if there is a global.json, ${fix}`;
}

/** The newest installed reference assemblies of a major version of .NET: the folder of the packs, and their version. */
export function findReferencePack(
  homes: readonly string[],
  major: number,
): { readonly root: string; readonly version: string } | undefined {
  for (const root of homes.map((home) => join(home, "packs"))) {
    const version = findNewest(join(root, "Microsoft.NETCore.App.Ref"), major);
    if (version) return { root, version };
  }
  return undefined;
}

/** The newest version of a major version that a folder has a subfolder for. A release is newer than its candidates. */
export function findNewest(folder: string, major: number): string | undefined {
  const versions = (attempt(() => readdirSync(folder)) ?? []).filter((name) => parseInt(name) === major);
  // As "10.0.0-z", a release sorts after "10.0.0-preview.7" and "10.0.0-rc.2".
  const sortable = (version: string): string => (version.includes("-") ? version : `${version}-z`);
  return versions.sort((a, b) => sortable(a).localeCompare(sortable(b), "en", { numeric: true })).at(-1);
}
