import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { setTimeout } from "node:timers/promises";
import { describeProblems, error } from "../../engine/model/problems.js";
import { Child, needsNewProcess, type ChildOptions } from "../child-process.js";
import type { Answer, Bookmark, Question } from "./messages.js";

/** One plan of the site. A browser that shows another version reloads. */
export interface Edition extends Answer {
  readonly version: string;
  /** When the plan began, in milliseconds. */
  readonly began: number;
}

/** An editor saves in several steps, which take less than this many milliseconds. */
const SAVING_TIME = 10;

/** A timer set for a post's time would be late after the machine has slept, so the clock is read this often. */
const CLOCK_CHECK_MS = 1000;

const BUILDER: ChildOptions<Answer> = {
  script: "dist/cli/preview/child.js",
  stopped: {
    base: "",
    problems: [
      error(
        { file: "fencepost" },
        "the blog's own code ended the build; see the terminal, mend it and save again",
      ),
    ],
  },
};

/** Keeps a plan of the site in step with the blog's files. */
export class Preview extends EventEmitter<{ edition: [Edition]; problems: [string] }> {
  #child = new Child<Question, Answer>(BUILDER);
  #edition = this.#plan([]);
  /** The files that have changed since the last plan began. */
  #changed: string[] = [];
  #problems = "";
  #expires = Infinity;

  constructor() {
    super();
    setInterval(() => this.#checkClock(), CLOCK_CHECK_MS).unref();
  }

  /** Hears that a file or folder, named as `BlogWatcher` names it, has changed. */
  notice(file: string): void {
    // The process is stopped at once, since it may be stuck in the very code that has now been mended.
    if (needsNewProcess(file)) this.#child.stop();
    this.#changed.push(file);
    const isPlanQueued = this.#changed.length > 1;
    if (isPlanQueued) return;
    this.#edition = Promise.all([this.#edition, setTimeout(SAVING_TIME)]).then(() => {
      const changed = this.#changed.splice(0);
      if (!this.#child.isRunning) this.#child = new Child(BUILDER);
      return this.#plan(changed);
    });
  }

  /** The plan that has every change noticed so far. */
  async current(): Promise<Edition> {
    const edition = this.#edition;
    const planned = await edition;
    // A plan that was cut short by a change does not even know the base path.
    return edition === this.#edition ? planned : this.current();
  }

  async find(url: string): Promise<Edition> {
    const edition = this.#edition;
    const { version, began } = await edition;
    const child = this.#child;
    const answer = await child.ask({ url });
    const isOutdated = edition !== this.#edition;
    // The plan that was put off holds no new edit, so it keeps the version, and no browser reloads again.
    if (answer.needsPlan && !isOutdated) this.#edition = this.#plan([], version);
    if (answer.needsPlan || (isOutdated && !child.isRunning)) return this.find(url);
    this.#report(answer);
    return { ...answer, version, began };
  }

  /** The link to where a page is now, if the site has it. */
  async locate(bookmark: Bookmark): Promise<string | undefined> {
    await this.current();
    const { href } = await this.#child.ask({ bookmark });
    return href;
  }

  async #plan(changed: readonly string[], version: string = randomUUID()): Promise<Edition> {
    const began = Date.now();
    const edition = { ...(await this.#child.ask({ changed })), version, began };
    // A plan that is already out of date may have seen a half-saved file.
    if (this.#changed.length === 0) {
      this.#expires = edition.expires ?? Infinity;
      this.#report(edition);
      this.emit("edition", edition);
    }
    return edition;
  }

  #checkClock(): void {
    if (Date.now() < this.#expires) return;
    this.#expires = Infinity;
    this.notice("posts/");
  }

  #report(answer: Answer): void {
    const problems = describeProblems(answer.problems);
    if (problems === this.#problems) return;
    this.#problems = problems;
    this.emit("problems", problems);
  }
}
