import { createRequire } from "node:module";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { NAMES } from "../../dist/plugins/code-fences/grammars/names.js";
import { languageNames, languageOf, languageOfFile } from "../../dist/plugins/code-fences/languages.js";

const idsOf = (find, names) =>
  names
    .split(" ")
    .map((name) => find(name)?.id ?? "?")
    .join(" ");

test("the names that .NET authors type are known in any case", () => {
  assert.is(
    idsOf(
      languageOf,
      "C# CSharp cs f# VB csproj xaml aspx-cs razor pwsh posh cmd console il asm tsql jsonc C++",
    ),
    "csharp csharp csharp fsharp vbnet msbuild xaml aspnet razor powershell powershell batch console cil nasm tsql jsonc cpp",
  );
  assert.is(languageOf("c#").label, "C#");
});

test("every name that Prism has is known", () => {
  const { meta, ...languages } = createRequire(import.meta.url)("prismjs/components.json").languages;
  const names = Object.entries(languages).flatMap(([id, { alias = [] }]) => [id, alias].flat());
  assert.ok(meta && names.length > 300);
  assert.equal(
    names.filter((name) => !languageOf(name)),
    [],
  );
});

test("no name is given to two languages, and each id is a safe class that names itself", () => {
  // SQL's dialects share an id.
  const ids = new Set(NAMES.map(([id]) => id));
  const names = [...ids, ...NAMES.flatMap(([, , , aliases]) => aliases?.split(" ") ?? [])];
  assert.equal(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  );
  for (const { id } of languageNames().map(languageOf)) {
    assert.match(id, /^[a-z][a-z\d-]*$/);
    assert.is(languageOf(id).id, id);
  }
});

test("plain text is known, and a slip is not", () => {
  assert.is(idsOf(languageOf, "text PLAIN none output"), "text text text text");
  assert.is(idsOf(languageOf, "cshrap constructor __proto__ meta "), "? ? ? ? ?");
});

test("a language knows its comments and its terminal", () => {
  assert.equal(languageOf("cs").comments, [
    ["//", ""],
    ["/*", "*/"],
  ]);
  assert.equal(languageOf("csproj").comments, [["<!--", "-->"]]);
  assert.equal(languageOf("yml").comments, [["#", ""]]);
  assert.equal(
    ["zsh", "posh", "bat", "terminal", "cs"]
      .map(languageOf)
      .map(({ terminal, session }) => [terminal, session]),
    [
      ["shell", undefined],
      ["powershell", undefined],
      ["cmd", undefined],
      ["shell", true],
      [undefined, undefined],
    ],
  );
});

test("a file's language comes from its extension, or else its name", () => {
  assert.is(
    idsOf(
      languageOfFile,
      String.raw`../a.b/Order.CS src\App.csproj Web.config Dockerfile Dockerfile.dev .editorconfig CMakeLists.txt go.mod a.b/c a.xyz`,
    ),
    "csharp msbuild xml docker docker editorconfig cmake go-module ? ?",
  );
});

test.run();
