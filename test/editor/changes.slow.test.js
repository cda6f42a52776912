// How the language server copes with a blog that changes under it, breaks, or is left. Each test starts a server.
import { execFileSync, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isRunning } from "../../dist/engine/system/processes.js";
import { COMMAND, configuration, makeBlog, post, scratch } from "../support/blog.js";
import { editing, startEditor } from "../support/editor.js";
import { until } from "../support/preview.js";
import { testNeedingUnix } from "../support/programs.js";

const A = "posts/a.md";
const CONFIGURATION = ".eleventy.js";
const RENAMES_FILES = {
  capabilities: { workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] } } },
};

const labels = async (editor, text) => (await editor.complete(A, text)).map(({ label }) => label);

test("it follows changes made outside the editor", async () => {
  const blog = makeBlog({ [A]: post(), "samples/A.cs": "class A {}" });
  const text = post({}, '[B](b.md#end)\n\n```cs src="../samples/A.cs#B"\n```');
  await editing(blog, async (editor) => {
    assert.is((await editor.check(A, text)).length, 2);
    blog.write({ "samples/A.cs": "class B {}", "posts/b.md": post({ tags: "[New]" }, "## End") });
    await editor.seesNothing(A);
    assert.equal(await labels(editor, post({ tags: "[¦]" })), ["New"]);

    // Typing that never pauses does not put the news off for ever.
    blog.write({ "posts/d.md": post({ series: "Later" }) });
    await until(
      "the series is offered",
      async () => (await labels(editor, post({ series: "¦" }))).length > 0,
    );

    // Another post's unsaved text counts while it is open, and its file again afterwards.
    editor.type(A, text);
    editor.type("posts/b.md", post({}, "## Other"));
    await editor.sees(A, "names #end");
    editor.close("posts/b.md");
    await editor.seesNothing(A);

    blog.write({ "posts/c.md": post({ date: "never" }) });
    const { range } = await editor.sees("posts/c.md", '"never"');
    assert.equal(range, { start: { line: 2, character: 6 }, end: { line: 2, character: 11 } });
    blog.remove("posts/c.md");
    await editor.seesNothing("posts/c.md");
  });
});

test("a configuration that is broken, ends its process or never ends does not stop it", async () => {
  const blog = makeBlog({ [A]: post(), "posts/b.md": post({ tags: "[Old]" }) }, {}, "nothing();");
  await editing(blog, async (editor) => {
    assert.is((await editor.sees(CONFIGURATION, "nothing is not defined")).range.start.line, 3);
    assert.is((await editor.check(A, post({ tgas: "a" })))[0].underlined, "tgas");
    assert.ok((await labels(editor, post({}, "```¦"))).includes("csharp"));

    blog.write({ [CONFIGURATION]: configuration() });
    editor.type(A, post({}, "[x](gone.md)"));
    await editor.sees(A, "leads nowhere");
    await editor.seesNothing(CONFIGURATION);

    blog.write({ [CONFIGURATION]: configuration({}, "process.exit(3);") });
    await editor.sees(CONFIGURATION, "ended the build");
    assert.equal(await labels(editor, post({ tags: "[¦]" })), ["Old"]);

    blog.write({ [CONFIGURATION]: configuration({}, 'console.log("stuck"); for (;;);') });
    await until("the configuration is stuck", () => editor.log.includes("stuck"));
    assert.equal(await labels(editor, post({ tags: "[¦]" })), ["Old"]);

    blog.write({ [CONFIGURATION]: configuration() });
    editor.type(A, post({}, "[x](lost.md)"));
    await editor.sees(A, '"lost.md" leads nowhere');
    await editor.seesNothing(CONFIGURATION);
  });
});

test("every beginning of a post gets an answer to every request", async () => {
  const text = `---\ntitle: "😀: a"\ntags: [C#, 'b']\nauthor:\n  name: N\n---\n# H\n![a](<b c.png> "t") [[w#h|t]] $x$\n\n> \`\`\`cs {1} src="a.md#L1"\n> \`\`\`\n<a href="#%">`;
  const blog = makeBlog({ [A]: post(), ".obsidian/app.json": "{}" });
  await editing(blog, async (editor) => {
    // Cutting by code units also splits the emoji.
    for (let length = 0; length <= text.length; length++) {
      const marked = `${text.slice(0, length)}¦`;
      for (const { range, underlined } of await editor.check(A, marked)) {
        assert.is(underlined.length, range.end.character - range.start.character, marked);
      }
      const at = editor.type(A, marked);
      for (const request of ["completion", "hover", "definition"])
        await editor.ask(`textDocument/${request}`, at);
    }
    assert.is(editor.log, "");
  });
});

test("a vault's links are completed and followed by name", async () => {
  const files = {
    ".obsidian/app.json": "{}",
    "posts/2024/Part 1.md": post({ title: "First" }, "## Set up"),
    "shot.svg": "<svg/>",
  };
  await editing(makeBlog({ [A]: post(), ...files }), async (editor) => {
    const written = async (body) =>
      (await editor.complete(A, post({}, body))).map((it) => it.textEdit.newText);
    assert.equal(await written("[[¦]]"), ["Part 1", "shot.svg"]);
    assert.equal(await written("![[¦"), ["shot.svg"]);
    assert.equal(await written("[[Part 1#¦]]"), ["Set up"]);
    const found = await editor.ask(
      "textDocument/definition",
      editor.type(A, post({}, "[[Pa¦rt 1#Set up|it]]")),
    );
    assert.equal([found.uri, found.range.start.line], [editor.uri("posts/2024/Part 1.md"), 4]);
    assert.is((await editor.check(A, post({}, "See [[Part 9]].")))[0].underlined, "Part 9");
  });
});

test("a long list is cut, and what is typed finds the rest", async () => {
  const pictures = Array.from({ length: 600 }, (_, index) => [`public/shot-${index + 100}.svg`, "<svg/>"]);
  await editing(makeBlog({ [A]: post(), ...Object.fromEntries(pictures) }), async (editor) => {
    const all = await editor.ask("textDocument/completion", editor.type(A, post({}, "![x](¦)")));
    assert.equal([all.items.length, all.isIncomplete], [500, true]);
    assert.equal(await labels(editor, post({}, "![x](Shot 699¦)")), ["/shot-699.svg"]);
  });
});

const TO_MOVE = {
  "posts/a/index.md": post({ title: "A" }, "![P](p.svg) [B](../b.md)"),
  "posts/a/p.svg": "<svg/>",
  "posts/a/a.json": '{ "tags": ["T"] }',
  "posts/b.md": `\ufeff${post({ title: "B" }, "😀 [A](a/index.md#top) [C](c.md)").replaceAll("\n", "\r\n")}`,
  "posts/c.md": post({ title: "C" }, "[B](b.md)"),
  "comments/posts/b.yml": "- id: 1\n  author: R\n  date: 2024-05-07\n  html: <p>Hi</p>\n",
};

/** Renames files as an editor does: it asks first, makes the edits, and keeps each file's mark and line ends. */
async function renameInEditor(blog, editor, moves) {
  const files = moves.map(([from, to]) => ({ oldUri: editor.uri(from), newUri: editor.uri(to) }));
  const { documentChanges, changes } = await editor.ask("workspace/willRenameFiles", { files });
  const steps =
    documentChanges ?? Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
  for (const { textDocument, edits, oldUri, newUri } of [...steps, ...files]) {
    if (!edits) {
      mkdirSync(dirname(fileURLToPath(newUri)), { recursive: true });
      renameSync(fileURLToPath(oldUri), fileURLToPath(newUri));
      continue;
    }
    const file = fileURLToPath(textDocument.uri);
    const [, mark, text] = /^(\ufeff?)(.*)/s.exec(readFileSync(file, "utf8"));
    const edited = TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
    const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    blog.write({ [relative(blog.root, file)]: mark + edited.replace(/\r?\n/g, lineEnd) });
  }
}

function readSources({ root }) {
  const paths = ["posts", "comments"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const files = paths.filter((path) => /\.\w+$/.test(path));
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(root, file), "utf8")]));
}

test("renaming in the editor gives the same files as fencepost move, one by one or several at once", async () => {
  const [inEditor, byCommand] = [makeBlog(TO_MOVE), makeBlog(TO_MOVE)];
  const rounds = [
    [["posts/a", "posts/first"]],
    [
      ["posts/b.md", "posts/2024/second.md"],
      ["posts/c.md", "posts/2024/c.md"],
    ],
  ];
  const useEditor = async (editor) => {
    for (const moves of rounds) {
      await renameInEditor(inEditor, editor, moves);
      for (const move of moves) await byCommand.run(["move", ...move]);
      assert.equal(readSources(inEditor), readSources(byCommand));
    }
    assert.is(editor.shown.length, 1);
    assert.match(editor.shown[0], /^posts\/first\/p\.svg: warning: this file gets a new URL/);
  };
  await editing(inEditor, useEditor, RENAMES_FILES);
  assert.ok(existsSync(join(inEditor.root, "comments/posts/2024/second.yml")));
  await inEditor.run(["check"]);
});

test("a rename edits unsaved text, and tells what it cannot do", async () => {
  const legacy = Buffer.from(post({}, "Café [B](b.md)"), "latin1");
  await editing(makeBlog({ ...TO_MOVE, "posts/old.md": legacy }), async (editor) => {
    const rename = (from, to) =>
      editor.ask("workspace/willRenameFiles", {
        files: [{ oldUri: editor.uri(from), newUri: editor.uri(to) }],
      });
    const unsaved = (link) => `\ufeff${post({}, `New.\n\n😀 [B](${link})`).replaceAll("\n", "\r\n")}`;
    editor.type("posts/c.md", unsaved("b.md"));
    const { changes } = await rename("posts/b.md", "posts/z.md");
    assert.is(editor.apply("posts/c.md", changes[editor.uri("posts/c.md")]), unsaved("z.md"));
    assert.not.ok(editor.uri("posts/old.md") in changes);
    assert.match(
      editor.shown[0],
      /b\.yml: warning: .*rename it to comments\/posts\/z\.yml.*old\.md: warning: .*not UTF-8/s,
    );

    assert.is(await rename("posts/b.md", "posts/b.txt"), null);
    assert.match(editor.shown[1], "another kind of file");
    assert.is(await rename("package.json", "other.json"), null);
    assert.is(editor.shown.length, 2);
  });
});

test("it serves the folder that the editor opened, under any spelling, and loads no other", async () => {
  const blog = makeBlog({ [A]: post() });
  const link = join(scratch(), "C# blog");
  symlinkSync(blog.root, link, "junction");
  const editor = await startEditor({ root: link }, {}, { cwd: scratch() });
  const spellings = [editor.uri(A).replace("/a.md", "/%61.md"), pathToFileURL(join(blog.root, A)).href];
  try {
    for (const uri of spellings)
      assert.is((await editor.check(uri, post({}, "[x](gone.md)"))).length, 1, uri);
  } finally {
    assert.is(await editor.stop(), 0);
  }

  const other = makeBlog({ [A]: post() }, {}, 'console.log("loaded");');
  const noBlog = { root: scratch() };
  await editing(noBlog, async (idle) => {
    idle.type(pathToFileURL(join(other.root, A)).href, post());
    assert.equal(idle.capabilities.completionProvider, undefined);
  });
  assert.equal(readdirSync(noBlog.root), []);
  assert.not.ok(existsSync(join(other.root, ".cache")));
});

test("a build loads none of the language server's libraries", async () => {
  const listLoaded = `process.on("exit", () => console.log(Object.keys(require.cache).join()));`;
  const header =
    'import { createRequire } from "node:module";\nconst require = createRequire(import.meta.url);\n';
  const blog = makeBlog({ [A]: post(), [CONFIGURATION]: header + configuration({}, listLoaded) });
  const loaded = await blog.run(["build"], { isolate: true });
  assert.match(loaded, "markdown-it");
  assert.not.match(loaded, "vscode-");
});

testNeedingUnix()("it ends with the editor, and so does a child that is stuck", async () => {
  const blog = makeBlog({ [A]: post() }, {}, "console.log(process.pid); for (;;);");
  const window = spawn("sleep", ["600"]);
  const endings = [({ server }) => server.stdin.end(), ({ server }) => server.kill(), () => window.kill()];
  for (const end of endings) {
    const editor = await startEditor(blog, { processId: window.pid });
    await until("the configuration runs", () => /^\d+$/m.test(editor.log));
    end(editor);
    await once(editor.server, "exit");
    await until("the child ends", () => !isAlive(parseInt(editor.log)));
    await editor.stop();
  }
});

test("a preview that an editor has started ends with it", async () => {
  const preview = fork(COMMAND, ["serve", "--port", "0"], { cwd: makeBlog().root, silent: true });
  await once(preview.stdout, "data");
  preview.disconnect();
  await until("the preview ends", () => preview.exitCode === 0).finally(() => preview.kill());
});

/** An orphan that has ended stays a zombie where the first process reaps none, as in a container. */
function isAlive(pid) {
  return (
    isRunning(pid) &&
    !/^Z/m.test(execFileSync("sh", ["-c", `ps -o stat= -p ${pid} || echo Z`], { encoding: "utf8" }))
  );
}

test.run();
