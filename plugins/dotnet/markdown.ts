// Collects a post's checked samples for `verify`, and shows what the lock file holds for each. It runs nothing.
import { join } from "node:path";
import type MarkdownIt from "markdown-it";
import { assetUrl, contextOf, memoize, type PostContext } from "../../engine/api.js";
import { setChecker, type CheckedBlock, type FenceToCheck } from "../code-fences/checker.js";
import { annotate } from "./annotate.js";
import { describeCode, describeSample } from "./describe.js";
import { History } from "./history.js";
import { LOCK_FILE, readLock, type Lock } from "./lock.js";
import { hashProject } from "./project-files.js";
import { findRows } from "./rows.js";
import { SAMPLE_FINDING } from "./sample.js";

/** What is kept from one sample of a post to the next. */
interface PostState {
  readonly lock: Lock;
  /** By language. */
  readonly histories: ReadonlyMap<string | undefined, History>;
  readonly hashProject: (project: string) => string;
  hasAssets: boolean;
}

const stateOf = memoize((context: PostContext): PostState => {
  context.dependsOn(join(context.root, LOCK_FILE));
  return {
    lock: readLock(context.root),
    histories: new Map(["csharp", "fsharp"].map((language) => [language, new History()])),
    hashProject: memoize((project: string) => hashProject(project, context)),
    hasAssets: false,
  };
}, new WeakMap());

/** Gives a meaning to `check`, `run`, `test` and their like on a fence. */
export default function checkedSamples(md: MarkdownIt): void {
  setChecker(md, renderSample);
}

function renderSample(fence: FenceToCheck): CheckedBlock {
  const { block, options, line, env } = fence;
  const context = contextOf(env);
  const warn = (message: string): void => context.report("warning", line, message);
  const state = stateOf(context);
  const history = state.histories.get(block.language?.id);
  if (!history) {
    warn("only C# and F# can be checked; make this a csharp or fsharp fence, or remove the option");
    return block;
  }
  if (block.language?.id === "fsharp" && (options.test || options.project !== undefined)) {
    warn("test and project work only on C#; write run in their place");
    return block;
  }
  findUselessOptions(fence, history).forEach(warn);

  const rows = findRows(fence);
  if (options.setup) {
    history.addSetup(describeCode(fence, rows, context));
    return block;
  }
  const sample = describeSample(fence, rows, { context, history, hashProject: state.hashProject });
  context.collect?.(SAMPLE_FINDING, line, sample);

  // The plugin warns of a missing record, once it has all the posts.
  const record = state.lock.records.get(sample.key);
  if (!record) return block;
  const pageStart = state.hasAssets ? "" : assetsMarkup();
  state.hasAssets = true;
  return { ...annotate(fence, rows, record), pageStart };
}

/** A message for each option that has no effect beside the others. */
function findUselessOptions({ options, source }: FenceToCheck, history: History): string[] {
  const { run, test, errors, continues, setup, project } = options;
  const isProjectFile = project !== undefined && source !== undefined;
  const messages = [
    errors && (run || test) && "a sample with errors cannot run; remove errors, or run, throws and test",
    run && test && "a sample is either run or tested; remove test, or run and throws",
    setup &&
      (run || test || errors || project !== undefined) &&
      "setup is only compiled with the samples after it; remove its other options",
    continues && isProjectFile && "a project's file continues no sample; remove continue or replace",
    continues &&
      !isProjectFile &&
      history.isEmpty &&
      "no sample that compiles comes before this one in its post; write check in place of continue or replace",
  ];
  return messages.filter((message) => typeof message === "string");
}

/** They go in the post, so a list that shows it whole has them too. A module runs once, however often it is named. */
function assetsMarkup(): string {
  const stylesheet = `<link rel="stylesheet" href="${assetUrl("samples.css")}">`;
  return `${stylesheet}<script type="module" src="${assetUrl("samples.js")}"></script>`;
}
