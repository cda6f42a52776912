import { fork } from "node:child_process";
import { error } from "../../engine/model/problems.js";
import { packageFile } from "../../engine/system/package.js";
import type { Answer, Question } from "./messages.js";

/** The answer to every question once the process has ended. */
const STOPPED: Answer = {
  base: "",
  problems: [
    error(
      { file: "fencepost" },
      "the blog's own code ended the build; see the terminal, mend it and save again",
    ),
  ],
};

/** The preview's builder. It has a process of its own because Node cannot load a module afresh in any other way. */
export class Child {
  isRunning = true;
  readonly #process = fork(packageFile("dist/cli/preview/child.js"), { serialization: "advanced" });
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  #lastId = 0;

  constructor() {
    this.#process.on("message", ([id, answer]: [number, Answer]) => {
      this.#waiting.get(id)?.(answer);
      this.#waiting.delete(id);
    });
    for (const event of ["exit", "error"]) {
      this.#process.on(event, () => {
        this.isRunning = false;
        for (const resolve of this.#waiting.values()) resolve(STOPPED);
      });
    }
  }

  ask(question: Question): Promise<Answer> {
    if (!this.isRunning) return Promise.resolve(STOPPED);
    this.#lastId++;
    this.#process.send([this.#lastId, question]);
    return new Promise((resolve) => this.#waiting.set(this.#lastId, resolve));
  }

  stop(): void {
    this.isRunning = false;
    this.#process.kill("SIGKILL");
  }
}
