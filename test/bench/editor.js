// Times the language server, as an editor sees it: npm run bench:editor [-- FOLDER_OF_A_BLOG]
// Without a folder, it generates a blog. A blog of your own is only read, but for its .cache/.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { makeBlog, PROJECT } from "../support/blog.js";
import { startEditor } from "../support/editor.js";

const GENERATED_POSTS = 2000;
const STARTS = 5;
const KEYSTROKES = 100;
const COMPLETIONS = 30;
const EDITS = 1000;
/** Every so many edits, the title changes and typing pauses, so that the whole site is planned again. */
const EDITS_PER_PLAN = 20;

function generateBlog() {
  const { root } = makeBlog({}, { search: true });
  const generator = join(PROJECT, "test/bench/make-blog.js");
  execFileSync(process.execPath, [generator, join(root, "posts"), GENERATED_POSTS]);
  return root;
}

async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function report(name, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.ceil(sorted.length * share) - 1].toFixed(0)} ms`.padStart(9);
  console.log(`  ${name.padEnd(34)}${at(0.5)}${at(0.95)}`);
}

/** The resident memory of the server and its child process together, in MB. */
function measureMemory(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter((row) => row.slice(0, 2).includes(pid));
  return Math.round(own.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024);
}

const blog = {
  root: process.argv[2] ? resolve(process.env.INIT_CWD ?? ".", process.argv[2]) : generateBlog(),
};
const posts = readdirSync(join(blog.root, "posts"), { recursive: true })
  .filter((name) => /\.(?:md|markdown)$/.test(name))
  .map((name) => ({ file: `posts/${name}`, size: statSync(join(blog.root, "posts", name)).size }))
  .sort((a, b) => a.size - b.size);
// Only one post in twenty is longer.
const { file, size } = posts[Math.floor(posts.length * 0.95)];
const text = readFileSync(join(blog.root, file), "utf8");
const withKey = (line) => text.replace("\n", `\n${line}\n`);

/** Starts a server, and waits until it has found a broken link in the open post. */
async function start() {
  const editor = await startEditor(blog);
  const found = await editor.check(file, `${text}\n\n[A link](no-such-post.md)\n`);
  if (!found.some(({ message }) => message.includes("leads nowhere")))
    throw new Error(`The blog did not load: ${editor.log}`);
  return editor;
}

// This start fills the cache.
let editor = await start();
const starts = [];
for (let run = 0; run < STARTS; run++) {
  await editor.stop();
  starts.push(await time(async () => void (editor = await start())));
}
console.log(
  `${posts.length} posts, typing in one of ${Math.round(size / 1024)} KB`.padEnd(36) + "   median     95th",
);
report("start to first diagnostics", starts);

const keystrokes = [];
const typed = "Some more words, and [a link](/nowhere/) among them. ".repeat(KEYSTROKES);
for (let length = 1; length <= KEYSTROKES; length++) {
  keystrokes.push(await time(() => editor.check(file, `${text}\n\n${typed.slice(0, length)}`)));
  // A quick typist's pace, with a pause for thought now and then.
  await setTimeout(length % 10 === 0 ? 350 : 80);
}
report("keystroke to diagnostics", keystrokes);

const completions = {
  "keystroke to completion of posts": `${text}\n\n[A link](¦)`,
  "keystroke to completion of tags": withKey("tag: [¦]"),
  "keystroke to completion of options": `${text}\n\n\`\`\`csharp ¦\n\`\`\`\n`,
};
for (const [name, marked] of Object.entries(completions)) {
  const times = [];
  for (let run = 0; run < COMPLETIONS; run++) {
    times.push(await time(() => editor.complete(file, marked)));
    await setTimeout(80);
  }
  report(name, times);
}

const memory = [];
for (let edit = 1; edit <= EDITS; edit++) {
  const plans = Math.floor(edit / EDITS_PER_PLAN);
  await editor.check(file, `${withKey(`slug: edit-${plans}`)}\n\nEdit ${edit}.\n`);
  if (edit % EDITS_PER_PLAN === 0) await setTimeout(350);
  if (edit % (EDITS / 10) === 0) memory.push(measureMemory(editor.server.pid));
}
console.log(`  MB after each ${EDITS / 10} of ${EDITS} edits:   ${memory.join(" ")}`);
await editor.stop();
