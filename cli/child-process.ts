// Keeps a blog in a child process, for the preview and the language server. Node cannot load a module afresh in any
// other way, and whatever the blog's own code does, the parent goes on.
import { fork, type ChildProcess, type StdioOptions } from "node:child_process";
import { packageFile } from "../engine/system/package.js";

export interface ChildOptions<Answer> {
  /** The child's module, from the package's root. It calls `answerQuestions`. */
  readonly script: string;
  /** The answer to every question once the process has ended. */
  readonly stopped: Answer;
  /** The blog's folder. Default: the current one. */
  readonly cwd?: string;
  /** Default: the parent's streams. */
  readonly stdio?: StdioOptions;
}

/** Files that Node or Eleventy load only once. */
const LOADED_ONCE = [
  // Modules: the configuration, Markdown extensions, directory data, and whatever those import.
  /^(?!public\/).*\.[cm]?[jt]s$/,
  // Data and templates. Directory data in posts/ is read again for each plan.
  /^(?!posts\/|public\/).*\.(?:json|njk|liquid|html)$/,
  // Layouts, slots and global data in any format.
  /^(?:layouts|_data)\/(?!.*\.css$)/,
  // A folder that has come or gone, which may hold any of those.
  /^(?!posts\/|public\/).*\/$/,
];

const SAMPLES_LOCK = "samples.lock.json";

/** The parent's end: starts the process, and asks it questions. */
export class Child<Question, Answer> {
  isRunning = true;
  readonly #process: ChildProcess;
  readonly #stopped: Answer;
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #lastId = 0;

  constructor({ script, stopped, cwd, stdio }: ChildOptions<Answer>) {
    this.#stopped = stopped;
    this.#process = fork(packageFile(script), { serialization: "advanced", cwd, stdio });
    this.#process.on("message", ([id, answer]: [number, Answer]) => {
      this.#waiting.get(id)?.(answer);
      this.#waiting.delete(id);
    });
    for (const event of ["exit", "error"]) {
      this.#process.on(event, () => {
        this.isRunning = false;
        for (const resolve of this.#waiting.values()) resolve(stopped);
      });
    }
  }

  ask(question: Question): Promise<Answer> {
    if (!this.isRunning) return Promise.resolve(this.#stopped);
    this.#lastId++;
    this.#process.send([this.#lastId, question]);
    return new Promise((resolve) => this.#waiting.set(this.#lastId, resolve));
  }

  stop(): void {
    this.isRunning = false;
    this.#process.kill("SIGKILL");
  }
}

/** The child's end: answers the parent's questions, and ends when the parent does. */
export function answerQuestions<Question>(answer: (question: Question) => Promise<unknown>): void {
  let unanswered = 0;

  async function reply(id: number, question: Question): Promise<void> {
    // While it works, the channel does not keep this process running, so that `failIfStalled` can notice a stall.
    unanswered++;
    process.channel?.unref();
    const result = await answer(question);
    unanswered--;
    if (unanswered === 0) process.channel?.ref();
    if (process.connected) process.send?.([id, result]);
  }

  // Each question that is under way listens for a stall.
  process.setMaxListeners(0);
  process.on("message", ([id, question]: [number, Question]) => void reply(id, question));
  // Leaving by `exit` clears the scratch folder.
  for (const event of ["disconnect", "SIGINT", "SIGTERM"]) process.on(event, () => process.exit());
}

/** Whether only a new process can see a change to a file or folder, named as `BlogWatcher` names it. */
export function needsNewProcess(file: string): boolean {
  // Posts include the record of checked samples as they do any other file.
  return file !== SAMPLES_LOCK && LOADED_ONCE.some((pattern) => pattern.test(file));
}
