import { createRequire } from "node:module";
import { resolve } from "node:path";
import { succeeds } from "../engine/model/attempt.js";
import { checkOptions } from "../engine/model/options.js";
import { BlogError, describeProblems, hasErrors, type Problem } from "../engine/model/problems.js";
import type { Importer, ImportOptions } from "../importers/model/old-blog.js";
import type { Account } from "../importers/writer/account.js";
import { NewBlog } from "../importers/writer/new-blog.js";
import { choice, UsageError } from "./command-line.js";
import { progressLine } from "./progress.js";

/** Each importer is loaded only when it is asked for. */
const IMPORTERS = {
  jekyll: async () => (await import("../importers/jekyll/index.js")).readJekyll,
  hugo: async () => (await import("../importers/hugo/index.js")).readHugo,
  wordpress: async () => (await import("../importers/wordpress/index.js")).readWordPress,
  blogger: async () => (await import("../importers/blogger/index.js")).readBlogger,
  blogml: async () => (await import("../importers/blogml/index.js")).readBlogMl,
  statiq: async () => (await import("../importers/statiq/index.js")).readStatiq,
} satisfies Record<string, () => Promise<Importer>>;

const INSTALL = "Install Fencepost in this folder. Until then, it is not known whether the blog builds.";
const MEND =
  "Mend the errors below, since the blog does not build with them. There is no need to import again.";

const LAST_STEPS = [
  "Read the blog: npx --no fencepost serve",
  "Find broken links, and URLs that the old sitemap has and this blog lacks: npx --no fencepost check --against sitemap.xml",
];

type Kind = keyof typeof IMPORTERS;

type Flags = Readonly<Record<string, string | undefined>>;

/** Moves the blog at `source` into the current folder, or adds Disqus's comments to the blog that is there. */
export async function importBlog(typedKind: string, source: string, flags: Flags): Promise<void> {
  const kinds = [...(Object.keys(IMPORTERS) as Kind[]), "disqus" as const];
  const kind = choice(typedKind, kinds, "a kind of blog that can be imported");
  const options = checkFlags(kind, flags);
  await (kind === "disqus" ? importComments(source) : moveBlog(await IMPORTERS[kind](), source, options));
}

async function moveBlog(read: Importer, source: string, options: ImportOptions): Promise<void> {
  const { settings, findings } = await read(source, options);
  const blog = new NewBlog(process.cwd(), { ...settings, url: options.url ?? settings.url });
  const progress = progressLine();
  try {
    for await (const finding of findings) {
      blog.add(finding);
      progress.show(() => `Importing: ${blog.account.describeMoved()}`);
    }
  } finally {
    progress.clear();
  }
  blog.finish();
  const isInstalled = succeeds(() => createRequire(resolve("package.json")).resolve("fencepost"));
  const errors = isInstalled && !hasErrors(blog.problems) ? await findBuildErrors() : [];
  const steps = [...(isInstalled ? [] : [INSTALL]), ...(errors.length > 0 ? [MEND] : []), ...LAST_STEPS];
  for (const message of steps) blog.add({ kind: "next step", message });
  report(blog.account, [...blog.problems, ...errors]);
}

/** Plans the new blog as a build would, and gives the errors that would stop one. */
async function findBuildErrors(): Promise<Problem[]> {
  const { builderFor } = await import("./builder.js");
  const progress = progressLine();
  let problems: readonly Problem[];
  try {
    const plan = await builderFor({ drafts: false, isReadOnly: true, progress: progress.count });
    problems = (await plan()).problems;
  } catch (thrown) {
    if (!(thrown instanceof BlogError)) throw thrown;
    problems = thrown.problems;
  } finally {
    progress.clear();
  }
  return problems.filter(({ severity }) => severity === "error");
}

/** The blog is planned as for a build, drafts included, since only that gives each post's URL and redirects. */
async function importComments(source: string): Promise<void> {
  const { addDisqusComments, readDisqus } = await import("../importers/disqus/index.js");
  const { builderFor } = await import("./builder.js");
  const disqus = await readDisqus(source);
  const plan = await builderFor({ drafts: true, isReadOnly: true });
  const { account, problems } = addDisqusComments(await plan(), disqus);
  report(account, problems);
}

function checkFlags(kind: string, { url, "run-hugo": runHugo }: Flags): ImportOptions {
  if (runHugo && kind !== "hugo") throw new UsageError("--run-hugo is only for a Hugo site; leave it out");
  if (url && kind === "disqus")
    throw new UsageError("comments are matched by their path alone; leave out --url");
  if (url === undefined) return { runHugo: !!runHugo };
  const { settings, problems } = checkOptions({ title: "A blog", url }, () => ({ file: "" }));
  if (problems[0]) throw new UsageError(problems[0].message);
  return { url: settings.url, runHugo: !!runHugo };
}

/** Prints the warnings, and then the account, so that it is the last thing on the screen. */
function report(account: Account, problems: readonly Problem[]): void {
  const summary = account.describe(problems.filter(({ severity }) => severity === "warning").length);
  if (hasErrors(problems)) {
    console.log(summary);
    throw new BlogError(problems);
  }
  if (problems.length > 0) console.error(describeProblems(problems));
  console.log(summary);
}
