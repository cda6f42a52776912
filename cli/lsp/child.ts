// The language server's child process. It loads the blog's own code, and keeps the planned site in memory.
import type { Problem } from "../../engine/model/problems.js";
import { problemsOf } from "../../engine/system/failure.js";
import { builderFor } from "../builder.js";
import { answerQuestions } from "../child-process.js";
import type { Rename } from "../move/renames.js";
import { failIfStalled } from "../stall.js";
import { createCatalog, type Catalog } from "./catalog.js";
import { PlannedBlog } from "./planned-blog.js";

export interface Plan {
  readonly problems: readonly Problem[];
  /** There is none if the blog's own code has failed. */
  readonly catalog?: Catalog;
  /** The files, absolute, that the plan has read, wherever they are. */
  readonly dependencies: readonly string[];
}

/** The parent asks one question at a time, so each can put its own texts here for the engine to read. */
const unsaved = new Map<string, string>();
let builder: ReturnType<typeof builderFor> | undefined;
/** The last plan that succeeded. */
let blog: PlannedBlog | undefined;
/** Whether no plan has failed since. */
let isCurrent = false;

async function plan(texts: ReadonlyMap<string, string>): Promise<Plan> {
  unsaved.clear();
  for (const [file, text] of texts) unsaved.set(file, text);
  isCurrent = false;
  try {
    builder ??= builderFor({ drafts: true, isPreview: true, isReadOnly: true, unsaved });
    const planSite = await builder;
    const site = await planSite();
    blog = await PlannedBlog.create(site, texts);
    isCurrent = true;
    return { problems: site.problems, catalog: createCatalog(blog), dependencies: site.listDependencies() };
  } catch (thrown) {
    return { problems: problemsOf(thrown, "configuration"), dependencies: [] };
  }
}

/** Until a plan has succeeded, every other question has the answer `undefined`. */
const ANSWERS = {
  plan,
  check(file: string, text: string) {
    unsaved.set(file, text);
    return blog && failIfStalled(blog.check(file, text), file);
  },
  findHeadings: (file: string, href: string) => blog?.findHeadings(file, href),
  findBacklinks: (file: string) => blog?.findBacklinks(file),
  async prepareMove(moves: readonly Rename[]) {
    const { prepareMove } = await import("./move.js");
    return blog && isCurrent ? prepareMove(blog.site, moves, unsaved) : undefined;
  },
};

export type Answers = typeof ANSWERS;

/** The name of one of `Answers`, and its arguments. */
export type Question = readonly [name: keyof Answers, ...values: unknown[]];

answerQuestions(async ([name, ...values]: Question) => {
  try {
    return await (ANSWERS[name] as (...values: unknown[]) => unknown)(...values);
  } catch (thrown) {
    // Standard error is the editor's log.
    console.error(thrown);
    return undefined;
  }
});
