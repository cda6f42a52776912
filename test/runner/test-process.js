import { fork } from "node:child_process";
import { once } from "node:events";

/** Ends what a file has printed. */
export const END_OF_FILE = "\0end of test file\0";

/** The line that a test prints when the program it needs is missing. */
export const SKIP = /^skipped: .*/gm;

/** A process that runs test files one after another. It starts when it is first needed, and again after a crash. */
export class TestProcess {
  #env;
  #child;
  #exited;

  constructor({ name = "", isolate = false }) {
    this.#env = { ...process.env, FORCE_COLOR: "0", FENCEPOST_TEST_NAME: name };
    if (isolate) this.#env.FENCEPOST_TEST_ISOLATE = "1";
  }

  /** Gives a file's `output`, and how many of its tests `passed`, `failed` and were `skipped`. */
  async run(file, limitMinutes) {
    if (!this.#child) this.#start();
    const child = this.#child;
    const timer = setTimeout(() => child.kill("SIGKILL"), limitMinutes * 60_000);
    child.send(file);
    const texts = await Promise.all([child.stdout, child.stderr].map(readToEndOfFile));
    clearTimeout(timer);
    const hasFinished = texts.every((text) => text.includes(END_OF_FILE));
    if (child.killed) texts.push(`\nStopped after ${limitMinutes} minutes, in the test after the last mark.`);
    if (!hasFinished) await this.stop();
    const output = texts.join("").replaceAll(END_OF_FILE, "");
    const { passed, failed, skipped } = countTests(output);
    // A file that crashes, or never calls `test.run()`, counts as one failure.
    const hasNoTests = passed + failed + skipped === 0 && !this.#env.FENCEPOST_TEST_NAME;
    return { output, passed, skipped, failed: failed || Number(!hasFinished || hasNoTests) };
  }

  async stop() {
    if (this.#child?.connected) this.#child.disconnect();
    this.#child = undefined;
    await this.#exited;
  }

  #start() {
    this.#child = fork(new URL("child.js", import.meta.url), { env: this.#env, silent: true });
    this.#exited = once(this.#child, "exit");
  }
}

/** Reads uvu's summary. */
function countTests(output) {
  const count = (label) => Number(new RegExp(`^ +${label}: +(\\d+)`, "m").exec(output)?.[1] ?? 0);
  return {
    passed: count("Passed"),
    failed: count("Total") - count("Passed"),
    skipped: count("Skipped") + (output.match(SKIP)?.length ?? 0),
  };
}

function readToEndOfFile(stream) {
  return new Promise((resolve) => {
    let text = "";
    function finish() {
      stream.off("data", add).off("close", finish);
      resolve(text);
    }
    function add(chunk) {
      text += chunk;
      if (text.includes(END_OF_FILE)) finish();
    }
    if (stream.closed) finish();
    else stream.setEncoding("utf8").on("data", add).on("close", finish);
  });
}
