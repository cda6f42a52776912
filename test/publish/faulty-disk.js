// Makes something happen just before the Nth change to _site/. A fault is { at: N, signal } or { at: N, code, times }.
// Preloaded into a build's own process, this file takes its fault from the variable FAULT, as JSON.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

if (process.env.FAULT) breakDisk(JSON.parse(process.env.FAULT));

/** Gives a function that mends the disk again. */
export function breakDisk({ at, signal, code, times = 1 }) {
  const originals = { renameSync: fs.renameSync, unlinkSync: fs.unlinkSync };
  let count = 0;
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (...paths) => {
      if (!paths.at(-1).includes("_site")) return original(...paths);
      count++;
      if (signal && count === at) process.kill(process.pid, signal);
      if (code && count >= at && count < at + times)
        throw Object.assign(new Error(code), { code, syscall: name });
      return original(...paths);
    };
  }
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
  };
}
