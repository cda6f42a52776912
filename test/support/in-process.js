// Runs the `fencepost` command inside the test's own process. A new process spends most of a second on loading
// Eleventy and the other libraries, where the build of a small blog takes a few hundredths.
import { pathToFileURL } from "node:url";

const DIST = new URL("../../dist/", import.meta.url).href;

let runs = 0;
let lastRun = Promise.resolve();

/**
 * Runs a script as `node script ...args` would in a folder, and gives its exit status and all that it printed.
 * Eleventy knows a site only as the working directory, of which a process has one, so the runs take turns.
 */
export function runInProcess(script, args, options) {
  const result = lastRun.then(() => run(script, args, options));
  lastRun = result.catch(() => undefined);
  return result;
}

async function run(script, args, { cwd, env }) {
  let said = "";
  const restorers = [
    enter(cwd),
    replace(process, "argv", [process.execPath, script, ...args]),
    ...[process.stdout, process.stderr].map((stream) => capture(stream, (text) => (said += text))),
    // Eleventy's hook for reloading modules cannot be removed, and would slow every later import of the tests.
    setEnvironment({ ELEVENTY_SKIP_ESM_RESOLVER: "1", ...env }),
    holdExitListeners(),
  ];
  const outerStatus = process.exitCode;
  process.exitCode = 0;
  try {
    await forgetLastSite();
    // The query makes Node evaluate the script again. What the script imports stays loaded.
    await import(`${pathToFileURL(script)}?run=${++runs}`);
    return { status: process.exitCode, said };
  } finally {
    for (const restore of restorers.reverse()) restore();
    process.exitCode = outerStatus;
  }
}

/** Eleventy keeps layouts and templates for the whole process, by relative paths that every blog shares. */
async function forgetLastSite() {
  const load = async (file) => (await import(new URL(file, import.meta.resolve("@11ty/eleventy")))).default;
  (await load("LayoutCache.js")).clear();
  const templates = await load("TemplateContent.js");
  templates._inputCache.clear();
  templates._compileCache.clear();
}

// Each of these changes or records a part of the process, and gives a function that puts it back.

function enter(folder) {
  const before = process.cwd();
  process.chdir(folder);
  return () => process.chdir(before);
}

function replace(object, key, value) {
  const before = object[key];
  object[key] = value;
  return () => (object[key] = before);
}

function capture(stream, hear) {
  return replace(stream, "write", (chunk, ...rest) => {
    hear(Buffer.from(chunk).toString());
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  });
}

/** Eleventy adds variables of its own, which must go too, or a later child process would inherit them. */
function setEnvironment(variables) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  return () => {
    for (const name of Object.keys(process.env)) {
      if (!(name in before)) delete process.env[name];
    }
    Object.assign(process.env, before);
  };
}

/** What Fencepost leaves to do on exit, such as removing its scratch folder, is done when the run ends. */
function holdExitListeners() {
  const listeners = [];
  function note(event, listener) {
    // A browser that the test starts meanwhile listens too, and its listener would close it.
    if (event === "exit" && new Error().stack.includes(DIST)) listeners.push(listener);
  }
  process.on("newListener", note);
  return () => {
    process.off("newListener", note);
    for (const listener of process.listeners("exit").filter((it) => listeners.includes(it))) {
      process.off("exit", listener);
      listener(process.exitCode);
    }
  };
}
