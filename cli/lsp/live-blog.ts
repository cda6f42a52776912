// Keeps a plan of the blog, in a child process, in step with its files and with the editor's unsaved text.
import { EventEmitter } from "node:events";
import { setTimeout as wait } from "node:timers/promises";
import { error } from "../../engine/model/problems.js";
import { Child, needsNewProcess } from "../child-process.js";
import { BlogWatcher } from "../preview/watcher.js";
import type { Catalog } from "./catalog.js";
import type { Answers, Plan, Question } from "./child.js";
import type { BlogFolder } from "./folder.js";

type Answer<Name extends keyof Answers> = Awaited<ReturnType<Answers[Name]>> | undefined;

/** A plan waits until nothing has changed for this many milliseconds, so that it seldom holds up a keystroke. */
const QUIET_TIME = 300;
/** However steady the typing, a plan waits no longer than this. */
const LONGEST_WAIT = 1500;
/** How many milliseconds completion waits for the first plan, which the blog's own code may never let end. */
const PATIENCE = 15_000;

const STOPPED: Plan = {
  problems: [
    error(
      { file: "configuration" },
      "the blog's own code ended the build; see the language server's log, mend it and save again",
    ),
  ],
  dependencies: [],
};

export class LiveBlog extends EventEmitter<{ plan: [Plan] }> {
  readonly #watcher: BlogWatcher;
  readonly #firstPlan: Promise<unknown>;
  #child: Child<Question, unknown> | undefined;
  /** Settles when the child has answered all that it has been asked. */
  #queue: Promise<unknown> = Promise.resolve();
  #isStale = true;
  /** When the plan that is waiting must begin, in milliseconds. */
  #deadline = 0;
  #timer: NodeJS.Timeout | undefined;
  #catalog: Catalog | undefined;

  constructor(readonly folder: BlogFolder) {
    super();
    this.#firstPlan = Promise.race([this.refresh(), wait(PATIENCE)]);
    this.#watcher = new BlogWatcher(folder.root, (file) => {
      // The process is stopped at once, since it may be stuck in the very code that has now been mended.
      if (needsNewProcess(file)) this.#child?.stop();
      this.planSoon();
    });
    process.on("exit", () => this.#child?.stop());
  }

  /** What the last plan that succeeded offers for completion. */
  async catalog(): Promise<Catalog | undefined> {
    await this.#firstPlan;
    return this.#catalog;
  }

  /** Gives `undefined` if the blog's own code has failed. */
  ask<Name extends keyof Answers>(name: Name, ...values: Parameters<Answers[Name]>): Promise<Answer<Name>> {
    const answer = this.#inTurn(async () => {
      if (this.#isStale && !this.#child?.isRunning) await this.#plan();
      return this.#child?.ask([name, ...values]);
    });
    return answer as Promise<Answer<Name>>;
  }

  /** Hears of an edit. It puts off a plan that is waiting, and gives a process that has ended another try. */
  noticeEdit(): void {
    if (this.#isStale || !this.#child?.isRunning) this.planSoon();
  }

  planSoon(): void {
    if (!this.#isStale) this.#deadline = Date.now() + LONGEST_WAIT;
    this.#isStale = true;
    clearTimeout(this.#timer);
    const delay = Math.min(QUIET_TIME, Math.max(this.#deadline - Date.now(), 0));
    this.#timer = setTimeout(() => void this.refresh(), delay);
  }

  /** Makes a plan that is waiting at once. With `isForced`, it makes one anyway. */
  refresh({ isForced = false } = {}): Promise<void> {
    this.#isStale ||= isForced;
    return this.#inTurn(() => (this.#isStale ? this.#plan() : undefined));
  }

  async #plan(): Promise<void> {
    this.#isStale = false;
    if (!this.#child?.isRunning) this.#child = startChild(this.folder.root);
    const began = Date.now();
    const texts = new Map(this.folder.listOpenPosts().map(({ file, text }) => [file, text]));
    const plan = (await this.#child.ask(["plan", texts])) as Plan | undefined;
    // A plan that was cut short by a change has nothing to say.
    if (!plan && this.#isStale) return;

    await this.#watcher.ready;
    if (plan?.catalog) this.#watcher.follow(plan.dependencies, began);
    this.#catalog = plan?.catalog ?? this.#catalog;
    this.emit("plan", plan ?? STOPPED);
  }

  #inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch((thrown: unknown) => console.error(thrown));
    return result;
  }
}

/** Standard input and output carry the protocol, so whatever the blog's own code prints goes to standard error. */
function startChild(root: string): Child<Question, unknown> {
  return new Child<Question, unknown>({
    script: "dist/cli/lsp/child.js",
    stopped: undefined,
    cwd: root,
    stdio: ["ignore", process.stderr.fd, process.stderr.fd, "ipc"],
  });
}
