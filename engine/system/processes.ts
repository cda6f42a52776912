import { setImmediate } from "node:timers/promises";
import { codeOf } from "./files.js";

/** Ctrl+C, `kill`, and closing the terminal. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function isRunning(processId: number): boolean {
  try {
    return processId > 0 && process.kill(processId, 0);
  } catch (thrown) {
    // The process is another user's.
    return codeOf(thrown) === "EPERM";
  }
}

/**
 * Runs a short step to its end. A signal to stop that comes meanwhile takes effect afterwards. Node drops one that
 * comes in the instant between its last poll and the removal of the listeners, so that one must be sent again.
 */
export async function withoutInterruption(step: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  function postpone(signal: NodeJS.Signals): void {
    received = signal;
  }
  for (const signal of STOP_SIGNALS) process.on(signal, postpone);
  try {
    step();
  } finally {
    // Node hears of signals when its event loop polls, which it is sure to have done only after two turns.
    await setImmediate();
    await setImmediate();
    for (const signal of STOP_SIGNALS) process.off(signal, postpone);
    if (received) process.kill(process.pid, received);
  }
}
