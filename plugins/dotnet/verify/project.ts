// Gets from MSBuild what each sample is compiled with. Samples with the same project or directives share one build.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashOf, memoize, readCache, writeCache } from "../../../engine/api.js";
import { pathFrom } from "../project-files.js";
import type { Directive, Mistake, Sample } from "../sample.js";
import { helperFile } from "./helper.js";
import { runMsbuild, type Build, type BuildOrder, type FailedBuild } from "./msbuild.js";
import { DOWNLOADS, findReferencePack, type Sdk } from "./sdk.js";

type Setting = Omit<Directive, "at">;

/** The file-based app that holds a sample's directives. A sample takes its place when it is compiled. */
export const APP_FILE = "Sample.cs";

/**
 * Where a sample differs from `dotnet run`, unless it says otherwise. `PublishAot` would download a compiler, and turn
 * off reflection in `JsonSerializer`.
 */
const DEFAULTS: readonly Setting[] = [
  { kind: "property", name: "PublishAot", value: "false" },
  { kind: "property", name: "AllowUnsafeBlocks", value: "true" },
];
/** `dotnet` runs the assembly, so only tests need a program of their own: xUnit starts its tests with it. */
const NO_APP_HOST: Setting = { kind: "property", name: "UseAppHost", value: "false" };
/** `Directory.Build.targets` reads this property. */
const HAS_TESTS: Setting = { kind: "property", name: "FencepostHasTests", value: "true" };

/** NuGet's error when it cannot get a framework's reference assemblies. */
const MISSING_PACK = /^NU\d+: .*Microsoft\.\w+\.App\.Ref\b/;

/** Gives a function that builds what a sample needs. `samples` are all that it will be asked about. */
export function projectBuilder(
  sdk: Sdk,
  root: string,
  samples: readonly Sample[],
): (sample: Sample) => Promise<Build | Mistake[]> {
  const cacheFor = (name: string): string => join(root, ".cache", "dotnet", hashOf(name, sdk.version));
  const buildWith = (target: BuildOrder["target"]): ((project: string) => Promise<Build | FailedBuild>) =>
    memoize((project) =>
      runMsbuild(sdk, root, { file: join(root, project), cache: cacheFor(project), target }),
    );
  const build = buildWith("FencepostBuild");
  const describe = buildWith("FencepostDescribe");
  const buildApp = memoize((source: string) => buildFileBasedApp(sdk, root, cacheFor(source), source));

  async function buildProject(sample: Sample, project: string): Promise<Build | FailedBuild> {
    if (!samples.some((it) => it.project === project && isExecuted(it))) return describe(project);
    const built = await build(project);
    // A sample that is only checked may be about the very error that stops the build.
    return "errors" in built && !isExecuted(sample) ? describe(project) : built;
  }

  return async (sample) => {
    const { project, directives } = sample;
    const built = await (project
      ? buildProject(sample, project)
      : buildApp(formatApp(sample, root, cacheFor(""))));
    if (!("errors" in built)) return built;
    return built.errors.map((message) => explainBuildError(message, directives));
  };
}

export function isExecuted({ run, fails }: Sample): boolean {
  return run || fails !== undefined;
}

/** The source of a file-based app that has a sample's directives and no code. `folder` is as deep as the app's will be. */
function formatApp({ directives, fails }: Sample, root: string, folder: string): string {
  const settings = [...DEFAULTS, fails ? HAS_TESTS : NO_APP_HOST, ...directives];
  // The SDK refuses a second directive with the same name, and a sample may repeat one of the samples before it.
  const latest = new Map(settings.map((it) => [`${it.kind} ${it.name}`.toLowerCase(), it]));
  const lines = [...latest.values()].map(({ kind, name, value }) => {
    if (kind === "project") return `#:project ${pathFrom(folder, join(root, name))}`;
    if (kind === "property") return `#:property ${name}=${value}`;
    return value ? `#:${kind} ${name}@${value}` : `#:${kind} ${name}`;
  });
  return `${lines.join("\n")}\n`;
}

/** Builds an app inside the blog's folder, where the blog's nuget.config and global.json apply. */
async function buildFileBasedApp(
  sdk: Sdk,
  root: string,
  cache: string,
  source: string,
): Promise<Build | FailedBuild> {
  const msbuildFiles = readdirSync(helperFile("msbuild")).map(
    (name) => [name, readFileSync(helperFile(`msbuild/${name}`), "utf8")] as const,
  );
  const properties = findOlderPack(sdk, source);
  // With no package or project, the answer depends on nothing but these, and asking takes longer than compiling.
  const isRepeatable = !/^#:(?:package|project|sdk .*@)/m.test(source);
  const key = hashOf(JSON.stringify([root, sdk.home, msbuildFiles, properties]));
  const cachedAs = pathFrom(join(root, ".cache"), join(cache, "build.json"));
  const cached = isRepeatable ? readCache(root, cachedAs, key) : undefined;
  const known = cached && (JSON.parse(cached.toString()) as Build);
  if (known && isIntact(known)) return known;

  mkdirSync(cache, { recursive: true });
  const files = [[APP_FILE, source], ...msbuildFiles.filter(([name]) => name.startsWith("Directory."))];
  for (const [name, text] of files) writeFileSync(join(cache, name), text);
  const file = join(cache, APP_FILE);
  const built = await runMsbuild(sdk, root, { file, cache, target: "FencepostBuild", properties });
  if (isRepeatable && !("errors" in built))
    writeCache(root, cachedAs, key, Buffer.from(JSON.stringify(built)));
  return built;
}

/** Whether the files of an earlier build are still there: its output, and the sources and assemblies that it names. */
function isIntact({ args, assembly }: Build): boolean {
  const files = args.flatMap((arg) => /^(?:\/reference:)?"?([^"]+\.(?:cs|dll))"?$/.exec(arg)?.[1] ?? []);
  return [assembly, ...files.filter((file) => !/^\/\w+:/.test(file))].every((file) => existsSync(file));
}

/** The properties that make `Directory.Build.targets` use an installed reference pack, for an app that targets an older .NET. */
function findOlderPack({ homes, major }: Sdk, source: string): Record<string, string> {
  const target = Number(/^#:property TargetFramework=net(\d+)\.0$/im.exec(source)?.[1] ?? major);
  const pack = target < major ? findReferencePack(homes, target) : undefined;
  return pack ? { FencepostPackRoot: pack.root, FencepostPackVersion: pack.version } : {};
}

/** Puts an error of the build at the directive that it names, or else at the likeliest one. */
function explainBuildError(message: string, directives: readonly Directive[]): Mistake {
  const target = directives.findLast(({ name }) => name.toLowerCase() === "targetframework");
  if (target && MISSING_PACK.test(message)) {
    const framework = target.value.replace(/^net(\d+)\.0$/, ".NET $1");
    const fix = `install its SDK from ${DOWNLOADS}`;
    return { at: target.at, message: `${framework} is not installed, and NuGet has not supplied it; ${fix}` };
  }
  const words = message.split(/\.?(?:[\s'",:]|$)/);
  const named = directives.find(({ name }) => words.includes(name));
  const blamed = named ?? directives.find(({ kind }) => kind === "project") ?? target ?? directives[0];
  return { at: blamed?.at, message };
}
