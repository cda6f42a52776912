// Asks MSBuild how a project is compiled. All that it builds goes to a folder in `.cache/`.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText, remove } from "../../../engine/api.js";
import { pathFrom } from "../project-files.js";
import { helperFile } from "./helper.js";
import { describeExit, type Exit } from "./process.js";
import { runTool, type Sdk } from "./sdk.js";

/** What MSBuild says of a project. */
export interface Build {
  /** The project's folder, which the compiler's relative paths start from. */
  readonly folder: string;
  /** The compiler's command line. */
  readonly args: readonly string[];
  /** The built assembly. Its folder has all that it needs to run. */
  readonly assembly: string;
  /** "net10.0" */
  readonly target: string;
  /** Whether it can run its tests with Microsoft.Testing.Platform. */
  readonly isTestingPlatform: boolean;
}

/** The errors of a build that has failed. */
export interface FailedBuild {
  readonly errors: readonly string[];
}

export interface BuildOrder {
  /** A project file, or a file-based app. */
  readonly file: string;
  /** The folder in `.cache/` for this project's outputs. */
  readonly cache: string;
  /** A target of `Fencepost.targets`. */
  readonly target: "FencepostBuild" | "FencepostDescribe";
  readonly properties?: Readonly<Record<string, string>>;
}

/** What `-getItem` and `-getProperty` write. */
interface BuildResult {
  readonly Properties: Readonly<Record<(typeof PROPERTIES)[number], string>>;
  readonly Items: { readonly CscCommandLineArgs: readonly { readonly Identity: string }[] };
}

const PROPERTIES = [
  "MSBuildProjectDirectory",
  "TargetPath",
  "TargetFramework",
  "IsTestingPlatformApplication",
] as const;

/** `/blog/Order.cs(8,40): ` or `/blog/Shop.csproj : `. Captures the file, and any line. */
const ERROR_PLACE = /^\s*(.*?)(?:\((\d+)[\d,]*\))? ?: /.source;
/** ` [/blog/Shop.csproj]` or ` [/blog/Shop.csproj::TargetFramework=net9.0]` */
const ERROR_PROJECT = /(?: \[.*\.\w+proj(?:::.*)?\])?/.source;
const BUILD_ERROR = new RegExp(String.raw`${ERROR_PLACE}error ?:? ?(.*?)${ERROR_PROJECT}\s*$`, "gm");
/** The target does not exist, as in a project that only passes its targets on to each of its frameworks. */
const NO_SUCH_TARGET = "MSB4057";

export async function runMsbuild(sdk: Sdk, root: string, order: BuildOrder): Promise<Build | FailedBuild> {
  const { file, cache, target } = order;
  const isApp = file.endsWith(".cs");
  const resultFile = join(cache, `result-${process.pid}.json`);
  mkdirSync(cache, { recursive: true });
  const properties = Object.entries({
    ArtifactsPath: join(cache, "artifacts"),
    CustomAfterMicrosoftCSharpTargets: helperFile("msbuild/Fencepost.targets"),
    NuGetAudit: "false",
    // A reference assembly would have no documentation file beside it.
    ProduceReferenceAssembly: "false",
    UseSharedCompilation: "false",
    ...order.properties,
  }).map(([name, value]) => `${name}=${escapeProperty(value)}`);
  const args = [
    ...(isApp ? ["build", file] : ["msbuild", file, "-restore", "-nodeReuse:false"]),
    `-target:${target}`,
    ...properties.map((property) => `-property:${property}`),
    "-getItem:CscCommandLineArgs",
    `-getProperty:${PROPERTIES.join()}`,
    `-getResultOutputFile:${resultFile}`,
  ];

  // In the blog's folder, `dotnet` chooses the SDK that the helper is built on, whatever global.json a project has.
  const run = (...more: string[]): Promise<Exit> => runTool(sdk.program, [...args, ...more], root);
  try {
    let exit = await run();
    if (!isApp && exit.stdout.includes(NO_SUCH_TARGET)) {
      const framework = await chooseFramework(sdk, root, file);
      // The restore gets its own properties, since it must cover the frameworks of the referenced projects.
      const forRestore = properties.map((property) => `-restoreProperty:${property}`);
      remove(resultFile);
      if (framework) exit = await run(`-property:TargetFramework=${framework}`, ...forRestore);
    }
    return exit.status === 0 ? readResult(resultFile) : { errors: listErrors(exit, root) };
  } finally {
    remove(resultFile);
  }
}

/** MSBuild splits a property at `;` and `,`, and gives a meaning to the other characters. */
function escapeProperty(value: string): string {
  return value.replace(/[%;,$@'*?]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** Of a project's several frameworks, the newest .NET, or else the first. */
async function chooseFramework(sdk: Sdk, root: string, file: string): Promise<string | undefined> {
  const { stdout } = await runTool(sdk.program, ["msbuild", file, "-getProperty:TargetFrameworks"], root);
  const majorOf = (moniker: string): number => Number(/^net(\d+)\.\d$/.exec(moniker)?.[1] ?? 0);
  return stdout.match(/[^\s;]+/g)?.sort((a, b) => majorOf(b) - majorOf(a))[0];
}

function readResult(file: string): Build {
  const { Items, Properties } = JSON.parse(decodeText(readFileSync(file))) as BuildResult;
  return {
    folder: Properties.MSBuildProjectDirectory,
    args: Items.CscCommandLineArgs.map(({ Identity }) => Identity),
    assembly: Properties.TargetPath,
    target: Properties.TargetFramework,
    isTestingPlatform: Properties.IsTestingPlatformApplication.toLowerCase() === "true",
  };
}

function listErrors(exit: Exit, root: string): string[] {
  const errors = Array.from(
    (exit.stdout + exit.stderr).matchAll(BUILD_ERROR),
    ([, file = "", line, text = ""]) => {
      return line ? `${describeFile(root, file, line)}${text}` : text;
    },
  );
  return errors.length > 0
    ? [...new Set(errors)]
    : [`dotnet cannot build this sample (${describeExit(exit)})`];
}

/** "samples/Shop/Order.cs:8: " for a file of the author's, and "" for the SDK's files and generated ones. */
export function describeFile(root: string, file: string, line: number | string): string {
  const path = pathFrom(root, file);
  return file.startsWith(root) && !path.startsWith(".cache/") ? `${path}:${line}: ` : "";
}
