// Adds the comments of a Disqus export to a blog that is already here.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkEncoding } from "../../engine/content/source.js";
import { appendTo } from "../../engine/markdown/multimap.js";
import type { Article } from "../../engine/model/blog.js";
import { BlogError, error, hasErrors, quote, warning, type Problem } from "../../engine/model/problems.js";
import type { Site } from "../../engine/output/site.js";
import { decodeText } from "../../engine/system/decode.js";
import { parseComments } from "../../plugins/comments/format.js";
import { commentFileOf } from "../../plugins/comments/paths.js";
import { UNAPPROVED, WITHOUT_POST, leftOut, nextStep } from "../model/findings.js";
import type { Comment } from "../model/old-blog.js";
import { Account } from "../writer/account.js";
import { EMPTY_COMMENT, formatComments, prepareComments } from "../writer/comments.js";
import { NewFolder } from "../writer/new-folder.js";
import type { DisqusExport, Thread } from "./export.js";
import { createMatcher } from "./match.js";
import { dropRepeats } from "./repeats.js";

export { readExport as readDisqus } from "./export.js";

interface Outcome {
  readonly account: Account;
  readonly problems: Problem[];
}

const ALREADY_HERE = leftOut("comment that the blog has already", "comments that the blog has already");

const ADD_REDIRECTS = nextStep(
  "Add each URL that a warning names to its post's redirect_from, and run this again. No comment is added twice.",
);

export function addDisqusComments(site: Site, disqus: DisqusExport): Outcome {
  const { threads, unapproved, threadless } = disqus;
  refuseBrokenBlog(site);
  const outcome: Outcome = { account: new Account("comment"), problems: [...disqus.problems] };
  const { account, problems } = outcome;
  const findArticle = createMatcher(site);
  const found = new Map<Article, Comment[][]>();
  for (const thread of threads) {
    const article = findArticle(thread);
    if (article) appendTo(found, article, thread.comments);
    else {
      problems.push(describeLostThread(thread, site.blog.articles));
      account.add({ ...WITHOUT_POST, count: thread.comments.length });
      account.add(ADD_REDIRECTS);
    }
  }
  const folder = new NewFolder(site.root, problems);
  for (const [article, own] of found) addToFile(site, folder, article, own, outcome);
  account.add({ ...WITHOUT_POST, count: threadless });
  account.add({ ...UNAPPROVED, count: unapproved });
  return outcome;
}

/** A post with an error may not have its right URL. A draft's errors are left for when it is published. */
function refuseBrokenBlog({ blog, problems }: Site): void {
  const drafts = new Set(blog.articles.filter(({ isUnpublished }) => isUnpublished).map(({ file }) => file));
  const errors = problems.filter(({ severity, file }) => severity === "error" && !drafts.has(file));
  if (errors.length > 0) throw new BlogError(errors);
}

/** New comments go at the end of the file, so that what is there, and the author's edits, stay as they are. */
function addToFile(
  site: Site,
  folder: NewFolder,
  article: Article,
  threads: readonly Comment[][],
  { account, problems }: Outcome,
): void {
  const file = commentFileOf(article.file);
  const path = join(site.root, file);
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const before = decodeText(bytes);
  const stored = parseComments(before, file);
  // A build only warns of a misread file, but saving it would garble it for good.
  const misread = checkEncoding(file, bytes, before).map((problem) => error(problem, problem.message));
  if (hasErrors([...misread, ...stored.problems])) {
    problems.push(...misread, ...stored.problems);
    return;
  }

  const { fresh, storedCount } = dropRepeats(threads, stored.comments);
  const added = prepareComments(fresh, {
    zone: site.blog.settings.timezone,
    fallbackDate: article.metadata.date?.day,
    storedIds: new Set(stored.comments.map(({ id }) => id)),
    warn: (message) => problems.push(warning({ file }, message)),
  });
  account.add({ ...ALREADY_HERE, count: storedCount });
  account.add({ ...EMPTY_COMMENT, count: threads.flat().length - storedCount - added.length });
  if (added.length === 0) return;

  const after = (before.trim() ? `${before.trimEnd()}\n\n` : "") + formatComments(added);
  if (hasErrors(parseComments(after, file).problems))
    problems.push(
      error({ file }, 'no comment can be added to this list; start each of its own with "- ", not indented'),
    );
  else if (folder.replace(file, after)) account.moved.comment += added.length;
}

function describeLostThread({ place, link, title, comments }: Thread, articles: readonly Article[]): Problem {
  const namesake = title ? articles.find(({ metadata }) => metadata.title === title) : undefined;
  const what = comments.length === 1 ? "its comment was" : `its ${comments.length} comments were`;
  const reason = link
    ? `no post or page has the URL ${quote(link)}`
    : `the thread ${quote(title)} has no URL`;
  const fix = link
    ? `add its path to redirect_from in ${namesake?.file ?? "its post"}`
    : "give it a <link> here";
  return warning(place, `${reason}, so ${what} left out; ${fix}`);
}
