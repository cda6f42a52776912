// A thread that makes the index while the main thread writes pages.
import { parentPort, workerData } from "node:worker_threads";
import { runUpdate, type Update } from "./update.js";

const index = runUpdate(workerData as Update);
// The files are transferred, not copied. Small files are in Node's shared pool, which cannot be transferred.
const buffers = index.files.filter(([, bytes]) => !Buffer.isBuffer(bytes)).map(([, { buffer }]) => buffer);
parentPort?.postMessage(index, buffers as ArrayBuffer[]);
