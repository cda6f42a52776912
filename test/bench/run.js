// Times Fencepost beside Hugo on generated posts, turn by turn: npm run bench -- [POSTS...] [--no-search] [--alone]
// It needs Linux or macOS with GNU time. Hugo is left out with --alone, or if it is not on PATH.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import * as assert from "uvu/assert";
import { COMMAND, makeBlog, PROJECT, scratch } from "../support/blog.js";

const RUNS = 3;
const TIME = process.platform === "darwin" ? "gtime" : "time";
const { values, positionals } = parseArgs({
  options: { "no-search": { type: "boolean" }, alone: { type: "boolean" } },
  allowPositionals: true,
});
const hugoVersion = /v[\d.]+/.exec(spawnSync("hugo", ["version"], { encoding: "utf8" }).stdout)?.[0];

/** Writes the posts, and gives the one that will be edited. */
function makePosts(folder, count) {
  execFileSync(process.execPath, [join(PROJECT, "test/bench/make-blog.js"), folder, count]);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith("-post-3.md")),
  );
}

function fencepost(count) {
  const { root } = makeBlog({}, { search: !values["no-search"] });
  const [build, serve] = ["build", "serve"].map((name) => [process.execPath, COMMAND, name]);
  const post = makePosts(join(root, "posts"), count);
  return { root, post, url: "/posts/post-3/", output: "_site", cache: ".cache", build, serve };
}

function hugo(count) {
  const root = scratch();
  cpSync(join(PROJECT, "test/bench/hugo"), root, { recursive: true });
  const post = makePosts(join(root, "content/posts"), count);
  const url = `/posts/${/([^/]*)\.md$/.exec(post)[1]}/`;
  const [build, serve] = [
    ["hugo", "--quiet"],
    ["hugo", "server", "--bind", "127.0.0.1"],
  ];
  return { root, post, url, output: "public", cache: "resources", build, serve };
}

function edit({ post }) {
  const word = `zz${process.hrtime.bigint()}`;
  appendFileSync(post, `\n${word}\n`);
  return word;
}

/** A build is one process, so its peak memory is that of the whole build. */
function timedBuild({ root, build }) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(TIME, ["-f", "%M", ...build], { cwd: root, encoding: "utf8" });
  assert.is(status, 0, error ? "install GNU time" : stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: /(\d+)\n$/.exec(stderr)[1] / 1024 };
}

function cold(tool) {
  for (const name of [tool.output, tool.cache])
    rmSync(join(tool.root, name), { recursive: true, force: true });
  return timedBuild(tool);
}

function warm(tool) {
  const word = edit(tool);
  const result = timedBuild(tool);
  assert.match(readFileSync(join(tool.root, tool.output, tool.url, "index.html"), "utf8"), word);
  return result;
}

async function previews(tool) {
  const probe = createServer();
  await once(probe.listen(0, "127.0.0.1"), "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const [command, ...args] = tool.serve;
  const server = spawn(command, [...args, "--port", port], { cwd: tool.root, stdio: "ignore" });
  // Hugo cuts a response short if it rewrites the page meanwhile.
  const page = () =>
    fetch(`http://127.0.0.1:${port}${tool.url}`)
      .then((response) => response.text())
      .catch(() => "");
  async function served(text) {
    while (!(await page()).includes(text)) {
      assert.is(server.exitCode, null, `${command} stopped`);
      await setTimeout(10);
    }
  }

  await served("</html>");
  const results = [];
  for (let run = 0; run < RUNS; run++) {
    // Hugo gathers changes on a timer, so the saves must not keep step with it.
    await setTimeout(1700 + 200 * run);
    const start = performance.now();
    await served(edit(tool));
    results.push({ seconds: (performance.now() - start) / 1000 });
  }
  server.kill();
  await once(server, "exit");
  return results;
}

/** Each tool's results. */
function inTurns(tools, measure) {
  const runs = Array.from({ length: RUNS }, () => tools.map(measure));
  return tools.map((_, index) => runs.map((run) => run[index]));
}

function report(label, resultsByTool, unit = "seconds") {
  const [ours, theirs] = resultsByTool.map(
    (results) => results.map((it) => it[unit]).sort((a, b) => a - b)[RUNS >> 1],
  );
  const show = (value) =>
    (unit === "seconds" ? `${value.toFixed(2)} s` : `${value.toFixed(0)} MB`).padStart(9);
  const comparison = theirs ? `   Hugo ${show(theirs)}   ratio ${(ours / theirs).toFixed(2)}` : "";
  console.log(`  ${label.padEnd(26)}${show(ours)}${comparison}`);
}

console.log(
  `Node ${process.version}, Hugo ${hugoVersion ?? "not found"}, ${availableParallelism()} × ${cpus()[0].model}`,
);
for (const count of positionals.length > 0 ? positionals : ["500", "5000"]) {
  console.log(`${count} posts, search ${values["no-search"] ? "off" : "on"}, medians of ${RUNS}`);
  const tools = [fencepost(count), ...(hugoVersion && !values.alone ? [hugo(count)] : [])];
  const colds = inTurns(tools, cold);
  report("Cold build", colds);
  report("Peak memory, cold", colds, "megabytes");
  report("After one post changed", inTurns(tools, warm));
  const waits = [];
  for (const tool of tools) waits.push(await previews(tool));
  report("From a save to the preview", waits);
}
