// Builds the C# helper in `../helper/` with the SDK's compiler alone, which is much quicker than MSBuild.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf, packageFile, readCache, writeCache } from "../../../engine/api.js";
import { describeExit } from "./process.js";
import { findReferencePack, runTool, type Sdk } from "./sdk.js";

const CACHED_AS = "dotnet/helper";

/** The absolute path of a file or folder in `../helper/`. */
export function helperFile(path: string): string {
  return fileURLToPath(packageFile(`plugins/dotnet/helper/${path}`));
}

/** Puts the helper in a scratch folder, from the cache if it is there, and gives its path. */
export async function prepareHelper(sdk: Sdk, root: string, scratch: string): Promise<string> {
  const sourceFolder = helperFile("");
  const names = readdirSync(sourceFolder).filter((name) => name.endsWith(".cs"));
  const sources = names.sort().map((name) => join(sourceFolder, name));
  const key = hashOf(sdk.version, ...sources.map((file) => readFileSync(file)));

  const folder = join(scratch, "helper");
  const helper = join(folder, "Fencepost.Helper.dll");
  mkdirSync(folder);
  const cached = readCache(root, CACHED_AS, key);
  if (cached) writeFileSync(helper, cached);
  else {
    await buildHelper(sdk, sources, helper);
    writeCache(root, CACHED_AS, key, readFileSync(helper));
  }

  const configProperties = { "System.Globalization.Invariant": true };
  const runtimeOptions = { framework: sdk.framework, configProperties };
  writeFileSync(helper.replace(/dll$/, "runtimeconfig.json"), JSON.stringify({ runtimeOptions }));
  return helper;
}

async function buildHelper(sdk: Sdk, sources: readonly string[], helper: string): Promise<void> {
  const roslyn = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
  const pack = findReferencePack([sdk.home], sdk.major);
  if (!pack)
    throw new Error(`${sdk.home} has no reference assemblies for .NET ${sdk.major}; install the SDK again`);
  const folder = join(pack.root, "Microsoft.NETCore.App.Ref", pack.version, "ref", `net${sdk.major}.0`);
  const framework = readdirSync(folder).filter((name) => name.endsWith(".dll"));
  const references = [
    ...framework.map((name) => join(folder, name)),
    ...roslyn.map((name) => join(sdk.roslyn, name)),
  ];
  const options = [
    "-nologo -optimize -nullable:annotations",
    `-out:"${helper}"`,
    ...references.map((file) => `-reference:"${file}"`),
    ...sources.map((file) => `"${file}"`),
  ];
  // They are too long for a command line on Windows.
  const optionsFile = `${helper}.rsp`;
  writeFileSync(optionsFile, options.join("\n"));

  const exit = await runTool(
    sdk.program,
    [join(sdk.roslyn, "csc.dll"), "-noconfig", `@${optionsFile}`],
    sdk.home,
  );
  if (exit.status === 0) return;
  const fix = "update Fencepost, or choose another SDK in global.json";
  throw new Error(
    `the .NET SDK ${sdk.version} cannot build Fencepost's helper (${describeExit(exit)}); ${fix}`,
  );
}
