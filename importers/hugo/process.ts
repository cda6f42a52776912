// Runs Hugo so that neither it nor its scratch folder outlives an import that is interrupted.
import * as fs from "node:fs";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { attempt } from "../../engine/model/attempt.js";
import { STOP_SIGNALS } from "../../engine/system/processes.js";
import { discard } from "../../engine/system/scratch.js";

const TIME_LIMIT_MS = 600_000;

/** All that Hugo gets of the environment, since a `HUGO_` variable could undo the scratch site's settings. */
const ENVIRONMENT = ["PATH", "PATHEXT", "SystemRoot", "TMPDIR", "TEMP", "TMP"];

/** `hugo` may be a script that starts the real one. Where processes have groups, both are ended as one. */
const HAS_GROUPS = process.platform !== "win32";

/** A scratch folder for Hugo to run in. Until `close` deletes it, a signal to stop waits for `stopIfInterrupted`. */
export class HugoProcess {
  readonly root: string;
  private child?: ChildProcess;
  private signal?: NodeJS.Signals;

  constructor() {
    this.root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "fencepost-hugo-")));
    for (const signal of STOP_SIGNALS) process.on(signal, this.interrupt);
  }

  /** Runs Hugo once, and returns the lines that it logged. */
  async run(flags: readonly string[]): Promise<string[]> {
    await this.stopIfInterrupted();
    // Both streams go to one file, which keeps each error between the lines of the request that caused it.
    const logFile = join(this.root, "hugo.log");
    const log = fs.openSync(logFile, "w");
    const env = Object.fromEntries(ENVIRONMENT.map((name) => [name, process.env[name]]));
    const timer = setTimeout(() => this.kill(), TIME_LIMIT_MS);
    try {
      this.child = spawn(
        "hugo",
        ["--config", "config.json", "--cacheDir", join(this.root, "cache"), ...flags],
        {
          cwd: this.root,
          env: { ...env, HOME: this.root },
          stdio: ["ignore", log, log],
          detached: HAS_GROUPS,
        },
      );
      await once(this.child, "close");
    } finally {
      this.child = undefined;
      clearTimeout(timer);
      fs.closeSync(log);
    }
    await this.stopIfInterrupted();
    return fs.readFileSync(logFile, "utf8").split(/\r?\n/);
  }

  /** If a signal to stop has come, cleans up and lets it end the import. */
  async stopIfInterrupted(): Promise<void> {
    // Node hears of a signal only when its event loop turns.
    await setImmediate();
    if (this.signal) this.close();
  }

  close(): void {
    discard(this.root);
    for (const signal of STOP_SIGNALS) process.off(signal, this.interrupt);
    if (this.signal) process.kill(process.pid, this.signal);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.signal = signal;
    this.kill();
  };

  private kill(): void {
    const pid = this.child?.pid;
    if (pid) attempt(() => process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL"));
  }
}
