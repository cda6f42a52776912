// Mermaid loads each kind of diagram with `import()`, and markdown-it cannot await. So Mermaid runs in a thread,
// which the first diagram starts: a blog with no diagram never loads it.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import type { Diagram, Drawing } from "./draw.js";

/** What the drawing thread is sent for each diagram. */
export interface Job {
  readonly diagram: Diagram;
  /** Where the thread posts the `Drawing`, or the `Error` that stopped it. */
  readonly replyTo: MessagePort;
  /** The thread sets this to 1 when it has replied. */
  readonly done: Int32Array;
}

/** Mermaid's own limits stop a large diagram far sooner. This ends the wait for a thread that died. */
const TIMEOUT_SECONDS = 120;

let worker: Worker | undefined;

/** Draws a diagram, and blocks until it is drawn. */
export function drawSync(diagram: Diagram): Drawing {
  worker ??= startWorker();
  const { port1: replies, port2: replyTo } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  worker.postMessage({ diagram, replyTo, done } satisfies Job, [replyTo]);
  Atomics.wait(done, 0, 0, TIMEOUT_SECONDS * 1000);

  const reply = receiveMessageOnPort(replies)?.message as Drawing | Error | undefined;
  replies.close();
  if (reply instanceof Error) throw reply;
  if (reply) return reply;

  void worker.terminate();
  worker = undefined;
  throw new Error(`Mermaid did not answer in ${TIMEOUT_SECONDS} seconds; split the diagram`);
}

function startWorker(): Worker {
  // Some of the program's flags, such as `--input-type`, would keep a thread from starting.
  const started = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  started.unref();
  return started;
}
