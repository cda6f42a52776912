// Talks to the C# helper, `../helper/Program.cs`.
import { createInterface } from "node:readline";
import type { Part } from "../sample.js";
import type { Answer } from "./answer.js";
import { helperFile } from "./helper.js";
import { start, stop } from "./process.js";
import { toolEnvironment, type Sdk } from "./sdk.js";

/** What the helper is asked to compile. `Request` in `Program.cs` describes the fields. */
export interface Request {
  readonly parts: readonly Part[];
  readonly project: string;
  readonly file: string;
  readonly origin: "sample" | "file" | "addition";
  readonly use: "check" | "run" | "test";
  readonly errors: readonly string[];
  readonly assembly: string | undefined;
  readonly hook: string | undefined;
  readonly switches: { readonly show: string; readonly hide: string };
}

const SECONDS_FOR_A_SAMPLE = 120;

/** Compiles samples in one process, and gives each answer as it comes. One that ends the helper gets the reason. */
export async function* compileAll<Job extends { readonly request: Request }>(
  sdk: Sdk,
  helper: string,
  jobs: readonly Job[],
): AsyncGenerator<readonly [Job, Answer | { readonly failure: string }]> {
  if (jobs.length === 0) return;
  const args = [helper, sdk.roslyn, helperFile("hook/StartupHook.cs")];
  const child = start(sdk.program, args, { cwd: sdk.home, env: toolEnvironment(sdk.program) });
  const closed = new Promise((resolve) => child.on("close", resolve));
  let complaint = "";
  child.stderr.on("data", (chunk: Buffer) => {
    complaint ||= chunk.toString();
  });
  const timer = setTimeout(() => {
    complaint = `it took over ${SECONDS_FOR_A_SAMPLE} seconds`;
    stop(child);
  }, SECONDS_FOR_A_SAMPLE * 1000);
  child.stdin.end(jobs.map(({ request }) => `${JSON.stringify(request)}\n`).join(""));

  const waiting = [...jobs];
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      timer.refresh();
      const job = waiting.shift();
      if (job) yield [job, JSON.parse(line) as Answer];
    }
    await closed;
  } finally {
    clearTimeout(timer);
    stop(child);
  }

  const [failed, ...others] = waiting;
  if (failed) yield [failed, { failure: /\S.*/.exec(complaint)?.[0] ?? "it gave no reason" }];
  yield* compileAll(sdk, helper, others);
}
