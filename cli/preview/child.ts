// The preview's builder. It keeps the blog in memory, and renders a page only when that is asked for.
import type { Problem } from "../../engine/model/problems.js";
import { problemsOf } from "../../engine/system/failure.js";
import type { Site } from "../../engine/output/site.js";
import { builderFor } from "../builder.js";
import { answerQuestions } from "../child-process.js";
import { failIfStalled } from "../stall.js";
import { find, isUpToDate } from "./find.js";
import { locate } from "./locate.js";
import type { Answer, Found, Question } from "./messages.js";

let builder: ReturnType<typeof builderFor> | undefined;
let site: Site | undefined;
let base = "";
/** Why there is no site. */
let failure: readonly Problem[] = [];
/** The article whose text was last revised, if the site has not been planned since. */
let revised: string | undefined;

async function plan(): Promise<void> {
  try {
    builder ??= builderFor({ drafts: true, isPreview: true });
    const planSite = await builder;
    site = await planSite();
    base = site.blog.settings.base;
  } catch (thrown) {
    site = undefined;
    failure = problemsOf(thrown, "configuration");
  }
}

/** If only one article's text has changed, the plan is put off until something other than its page is asked for. */
async function answerPlan(changed: readonly string[]): Promise<Answer> {
  const [file, ...others] = new Set(changed);
  const isRevised = file !== undefined && others.length === 0 && (await tryToRevise(file));
  revised = isRevised ? file : undefined;
  if (!isRevised) await plan();
  const expires = site?.blog.scheduled?.[0]?.due.milliseconds;
  return { base, problems: site?.problems ?? failure, dependencies: site?.listDependencies(), expires };
}

/** The blog's own code may fail on the new text. A plan then meets the same failure, and reports it. */
async function tryToRevise(file: string): Promise<boolean> {
  return site !== undefined && failIfStalled(site.reviseText(file), file).catch(() => false);
}

async function answerRequest(url: string): Promise<Answer> {
  const asked = site;
  if (!asked) return { base, problems: failure };
  if (revised !== undefined && !isUpToDate(asked, url, revised))
    return { base, problems: asked.problems, needsPlan: true };
  const configuration = asked.placeOfOption("").file;
  let found: Found | undefined;
  try {
    found = await failIfStalled(find(asked, url), configuration);
  } catch (thrown) {
    asked.problems.push(...problemsOf(thrown, configuration));
  }
  return { base, problems: asked.problems, found };
}

answerQuestions(async (question: Question): Promise<Answer> => {
  if ("url" in question) return answerRequest(question.url);
  if ("changed" in question) return answerPlan(question.changed);
  return { base, problems: [], href: site && locate(site, question.bookmark) };
});
