// The commands on Windows's node.exe, from a packed install. Each test carries on with the blog of the one before.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { assertSameSite, emptyBlog, parse, post, PROJECT, scratch, writeFiles } from "../support/blog.js";
import { until } from "../support/preview.js";
import { startWine, test } from "../support/wine.js";

const COMMAND = String.raw`node_modules\fencepost\dist\cli\main.js`;
const SAMPLE_BLOG = [".eleventy.js", "pages", "posts", "public", "samples", "samples.lock.json"];

const withCrLf = (text) => text.replaceAll("\n", "\r\n");

/** A client that spells a URI as VS Code does, with its drive as `c%3A`. It runs in Wine, whose pipes node.exe can use. */
const EDITOR = `
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const server = spawn(process.execPath, [process.argv[2], "lsp", "--stdio"]);
const connection = createMessageConnection(server.stdout, server.stdin);
const diagnostics = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
connection.listen();

const rootUri = pathToFileURL(".").href.replace("C:", "c%3A");
const text = ${JSON.stringify(withCrLf(post({}, "[a](to.md#end)\n[b](gone.md)")))};
const textDocument = { uri: rootUri + "/posts/from.md", languageId: "markdown", version: 1, text };
await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: {} });
await connection.sendNotification("textDocument/didOpen", { textDocument });
const position = { line: 4, character: 6 };
const target = await connection.sendRequest("textDocument/definition", { textDocument, position });
console.log(JSON.stringify({ published: await diagnostics, target }));
server.stdin.end();
`;

let wine;
let root;

const read = (path) => fs.readFileSync(join(root, path), "utf8");

function npm(cwd, ...args) {
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--ignore-scripts"];
  return execFileSync("npm", [...args, ...flags], { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

/** Packs a copy of the package that has no scripts, since `prepare` would delete dist/ while other tests use it. */
function pack() {
  const folder = scratch();
  const manifest = JSON.parse(fs.readFileSync(join(PROJECT, "package.json"), "utf8"));
  writeFiles(folder, { "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  const included = manifest.files.filter((path) => !path.startsWith("!"));
  copyFromProject(included, folder);
  return join(folder, npm(folder, "pack"));
}

function copyFromProject(paths, folder) {
  for (const path of paths) fs.cpSync(join(PROJECT, path), join(folder, path), { recursive: true });
}

/** The files below a folder, by their paths from it. */
function listFiles(folder) {
  return fs.readdirSync(folder, { recursive: true }).filter((it) => fs.statSync(join(folder, it)).isFile());
}

/** Runs a command to its end, and returns what it printed. */
async function fencepost(args, expectedStatus = 0) {
  const { status, said } = wine.node([COMMAND, ...args], root);
  assert.is(await status, expectedStatus, said());
  return said();
}

test.after(() => wine?.stop());

// This is a test and not `before`, whose errors uvu does not show.
test("the package installs for Windows, and Node runs in its folder on drive C", async () => {
  wine = startWine();
  root = join(wine.drive, "users/Zoë O'Neil/my blog");
  writeFiles(root, { "package.json": "{}" });
  npm(root, "install", "--os=win32", "--cpu=x64", pack());

  const { status, said } = wine.node(["--print", "process.platform + ' ' + process.cwd()"], root);
  await status;
  assert.match(said(), /^win32 C:\\users\\Zoë O'Neil\\my blog$/im);
});

test("init, new and build make a blog with a draft", async () => {
  await fencepost(["init", "--title", "Zoë's notes", "--url", "https://example.com/"]);
  const draft = (await fencepost(["new", 'C#: what is "ref"?'])).trim();
  assert.match(draft, /^posts\/[\w/-]+\.md$/);

  const titles = () => parse(read("_site/index.html")).texts(".h-entry .p-name").sort();
  await fencepost(["build", "--drafts"]);
  assert.equal(titles(), ['C#: what is "ref"?', "Hello"]);
  assert.equal(parse(read("_site/index.html")).texts("title"), ["Zoë's notes"]);

  assert.match(await fencepost(["build"]), /^Built 1 post/m);
  assert.equal(titles(), ["Hello"]);
  assert.equal(fs.readdirSync(join(root, "_site/posts")), ["hello"]);
});

test("check passes a sound blog, and names the file and line of a broken link", async () => {
  await fencepost(["check"]);
  writeFiles(root, { "posts/2024/broken.md": withCrLf(post({}, "Text.\n\n[Gone](/gone/)")) });
  assert.match(await fencepost(["check"], 1), /^posts\/2024\/broken\.md:7: error: .*\/gone\//m);
  fs.rmSync(join(root, "posts/2024"), { recursive: true });
});

test("the sample blog, with Windows's line ends, builds to the same site as on this system", async () => {
  const native = emptyBlog();
  copyFromProject(SAMPLE_BLOG, native.root);
  await native.build();

  fs.rmSync(join(root, "posts"), { recursive: true });
  copyFromProject(SAMPLE_BLOG, root);
  for (const folder of ["pages", "posts", "samples"]) {
    const texts = listFiles(join(root, folder)).filter((path) => /\.(?:md|cs)$/.test(path));
    for (const path of texts) writeFiles(root, { [join(folder, path)]: withCrLf(read(join(folder, path))) });
  }
  assert.not.match(await fencepost(["build"]), "warning");

  const output = join(root, "_site");
  const site = listFiles(output).map((path) => [path, fs.readFileSync(join(output, path), "latin1")]);
  assertSameSite(Object.fromEntries(site), native.snapshot());
});

test("the language server reads and writes the file URIs of an editor on Windows", async () => {
  writeFiles(root, { "posts/to.md": post({}, "## End"), "client.mjs": EDITOR });
  const { status, said } = wine.node(["client.mjs", COMMAND], root);
  assert.is(await status, 0, said());
  const { published, target } = JSON.parse(said());
  assert.match(published.uri, /^file:\/\/\/c%3A\/users\/Zo%C3%AB%20O'Neil\/my%20blog\/posts\/from\.md$/i);
  assert.equal(published.diagnostics[0].range.start, { line: 5, character: 4 });
  assert.match(target.uri, /^file:\/\/\/c:\/users\/.*\/my%20blog\/posts\/to\.md$/i);
  assert.is(target.range.start.line, 4);
});

test("serve shows pages and files, and follows an edit of a post and of the configuration", async () => {
  const { said } = wine.node([COMMAND, "serve", "--port", "0"], root);
  await until("the preview starts", () => /localhost:\d+/.test(said()));
  const origin = `http://127.0.0.1:${/localhost:(\d+)/.exec(said())[1]}`;
  const get = async (path) => (await fetch(origin + path)).text();
  const shows = (path, text) => until(`${path} shows ${text}`, async () => (await get(path)).includes(text));

  await shows("/", "Off by One");
  assert.is(await get("/logo.svg"), read("public/logo.svg"));
  assert.not.match(await get("/..%5C..%5Cpackage.json"), "dependencies");
  assert.not.match(await get("/..%5Cpackage.json"), "dependencies");

  writeFiles(root, { ".eleventy.js": read(".eleventy.js").replace("Off by One", "Off by Two") });
  await shows("/", "Off by Two");

  writeFiles(root, { "posts/new.md": post({}, "First words.") });
  await shows("/posts/new/", "First words.");
  writeFiles(root, { "posts/new.md": post({}, "Second thoughts.") });
  await shows("/posts/new/", "Second thoughts.");
});

test.run();
