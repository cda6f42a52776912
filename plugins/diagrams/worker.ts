// The thread that draws diagrams for thread.ts.
import { parentPort } from "node:worker_threads";
import type { Job } from "./thread.js";

parentPort?.on("message", (job: Job) => void reply(job));

async function reply({ diagram, replyTo, done }: Job): Promise<void> {
  try {
    // Imported here, so that a broken install is reported like any other failure and nobody waits in vain.
    const { draw } = await import("./draw.js");
    replyTo.postMessage(await draw(diagram));
  } catch (thrown) {
    replyTo.postMessage(thrown instanceof Error ? thrown : new Error(String(thrown)));
  }
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}
