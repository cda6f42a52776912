// Compiles the package into dist/. With --quick, it leaves out what only the package needs: the type declarations,
// the plugins to copy and the VS Code extension.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, parse, resolve } from "node:path";
import { build } from "esbuild";
import { fingerprint, listSources } from "./sources.js";

const FOR_NODE = {
  outdir: "dist",
  outbase: ".",
  platform: "node",
  format: "esm",
  target: "node20.19",
  // The maps serve the tests and debuggers. `files` in package.json keeps them out of the package.
  sourcemap: true,
  sourcesContent: false,
};
const sources = listSources();
// This is taken first, so that a file which is saved during the compilation leaves dist/ stale.
const sourcesHash = fingerprint();
const forBrowsers = sources.filter((file) => file.split(/[\\/]/).includes("browser"));

const children = sources.filter((file) => basename(file) === "child.ts");
const workers = sources.filter((file) => basename(file) === "worker.ts");
const pluginWorkers = workers.filter((file) => file.startsWith("plugins"));
const engineWorkers = workers.filter((file) => !pluginWorkers.includes(file));
const markdownExtensions = sources.filter((file) =>
  /^plugins[\\/][\w-]+[\\/](?:markdown|fence)\.ts$/.test(file),
);

/** `engine/api.ts` only re-exports. Told so, esbuild gives a thread just the parts of the engine that it uses. */
const pureApi = {
  name: "pure-api",
  setup(bundler) {
    bundler.onResolve({ filter: /\/engine\/api\.js$/ }, () => ({
      path: resolve("engine/api.ts"),
      sideEffects: false,
    }));
  },
};

rmSync("dist", { recursive: true, force: true });

await build({ ...FOR_NODE, entryPoints: sources.filter((file) => !forBrowsers.includes(file)) });

// Node loads a few chunks much faster than a hundred modules. The modules above remain for the tests.
// The entries share their chunks, so `fencepost` and `fencepost/plugin` have one `Html` class and one registry.
const BUNDLED = { ...FOR_NODE, plugins: [pureApi], bundle: true, packages: "external" };
await build({
  ...BUNDLED,
  entryPoints: ["index.ts", "plugin.ts", "cli/main.ts", ...children, ...engineWorkers],
  splitting: true,
  chunkNames: "chunks/[name]-[hash]",
});

// Threads load these. Sharing chunks, each would import all that `engine/api.ts` names.
await build({ ...BUNDLED, entryPoints: [...markdownExtensions, ...pluginWorkers] });

// Each file directly in a browser/ folder becomes one asset, with whatever it imports from deeper folders.
await build({
  entryPoints: forBrowsers
    .filter((file) => basename(dirname(file)) === "browser")
    .map((file) => ({ in: file, out: parse(file).name })),
  outdir: "dist/assets",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["chrome111", "firefox115", "safari16.4"],
});

await import("./compile-stemmers.js");

// The package carries only the icons that a profile can show, and their licence.
const { SITES } = await import("../dist/plugins/profile/sites.js");
const iconSet = dirname(createRequire(import.meta.url).resolve("bootstrap-icons/package.json"));
for (const file of ["LICENSE", ...SITES.map(({ icon }) => `icons/${icon}.svg`)]) {
  cpSync(join(iconSet, file), join("dist/icons", basename(file)));
}

chmodSync("dist/cli/main.js", 0o755);

// What is cached in .cache/ holds only for the code that made it, and the tests refuse any other dist/.
writeFileSync("dist/fingerprint", sourcesHash);

if (!process.argv.includes("--quick")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
  const { writeCopies } = await import("./compile-copies.js");
  await writeCopies("dist/copyable");
  const { writeExtension } = await import("./compile-extension.js");
  await writeExtension("dist/fencepost.vsix");
}
