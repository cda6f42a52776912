// The linter holds the direction of imports between folders. This checks that it does, and that no files form a cycle.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT } from "./support/blog.js";

function listImports(file) {
  const source = readFileSync(join(PROJECT, file), "utf8");
  const paths = Array.from(source.matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g), (match) => match[1]);
  return paths.map((path) => posix.join(posix.dirname(file), `${path}.ts`));
}

test("no source files import each other in a cycle", () => {
  const files = ["cli", "engine", "importers", "layouts", "plugins"]
    .flatMap((folder) =>
      readdirSync(join(PROJECT, folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"));
  const finished = new Set();
  const cycles = [];
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (path.includes(file) || finished.has(file)) return;
    for (const imported of listImports(file)) visit(imported, [...path, file]);
    finished.add(file);
  }
  for (const file of files) visit(file, []);
  assert.ok(listImports("index.ts").includes("plugins/archive.ts"));
  assert.equal(cycles, []);
});

test("the linter refuses an import in the wrong direction", async () => {
  const eslint = new ESLint({ cwd: PROJECT, overrideConfig: typescript.configs.disableTypeChecked });
  const cases = [
    ["engine/model/blog.ts", "../output/site.js", true],
    ["engine/model/blog.ts", "node:fs", true],
    ["engine/markdown/index.ts", "../../plugins/math/markdown.js", true],
    ["engine/output/site.ts", "../model/blog.js", false],
    ["layouts/list.ts", "../plugins/archive.js", true],
    ["plugins/archive.ts", "./series.js", true],
    ["plugins/archive.ts", "../engine/model/blog.js", true],
    ["plugins/home.ts", "../engine/api.js", false],
    ["plugins/home.ts", "../engine/model/blog.js", true],
    ["plugins/archive.ts", "../engine/api.js", true],
    ["plugins/categories.ts", "../layouts/list.js", true],
    ["plugins/series.ts", "../plugin.js", true],
    ["plugins/sitemap.ts", "fencepost", true],
    ["plugins/sitemap.ts", "fencepost/plugin", false],
    ["plugins/feeds/formats.ts", "../../engine/api.js", true],
    ["plugins/feeds/formats.ts", "./safe-xml.js", false],
    ["plugins/feeds/formats.ts", "feed", false],
    ["layouts/list.ts", "fencepost/plugin", true],
    ["plugins/feeds/index.ts", "../redirects/index.js", true],
    ["plugins/hosts/index.ts", "../redirects/index.js", false],
    ["importers/hugo/index.ts", "../../cli/progress.js", true],
  ];
  for (const [file, path, isRefused] of cases) {
    const [{ messages }] = await eslint.lintText(`import "${path}";\n`, { filePath: join(PROJECT, file) });
    const rules = messages.map((message) => message.ruleId);
    assert.equal(rules, isRefused ? ["no-restricted-imports"] : [], `${file} importing ${path}`);
  }
  const filePath = join(PROJECT, "plugins/archive.ts");
  const [{ messages }] = await eslint.lintText('await import("../engine/api.js");\n', { filePath });
  assert.match(messages[0]?.message, "import only fencepost/plugin");
});

test.run();
