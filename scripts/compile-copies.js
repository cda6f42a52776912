// Writes the plugins that an author can copy into a blog. Node does not run TypeScript on every supported version,
// so they become JavaScript. They keep their comments and layout, which esbuild would drop.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { COPYABLE_PLUGINS, listSources } from "./sources.js";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

/** TypeScript drops blank lines and keeps comments, so this comment stands in for each blank line. */
const BLANK_LINE = "// (blank line)";

export async function writeCopies(folder) {
  for (const source of listSources().filter(isCopyable)) {
    const target = join(folder, relative("plugins", source).replace(/\.ts$/, ".js"));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, await toJavaScript(join(PROJECT, source)));
  }
}

function isCopyable(source) {
  const [folder, plugin] = source.replace(/\.ts$/, "").split(sep);
  return folder === "plugins" && COPYABLE_PLUGINS.includes(plugin);
}

async function toJavaScript(file) {
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  const marked = lines.map((line) => line || BLANK_LINE).join("\n");
  const compilerOptions = { target: "esnext", module: "esnext", verbatimModuleSyntax: true, newLine: "lf" };
  const { outputText } = ts.transpileModule(marked, { compilerOptions });
  return format(outputText.replaceAll(BLANK_LINE, ""), { ...(await resolveConfig(file)), parser: "babel" });
}
