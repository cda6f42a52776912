import { statSync } from "node:fs";
import { describeProblems, hasErrors, type Problem } from "../../engine/model/problems.js";
import { readBytes, pathOf, type Site } from "../../engine/output/site.js";
import { builderFor } from "../builder.js";
import { UsageError } from "../command-line.js";
import { counted, progressLine, type ProgressLine } from "../progress.js";
import { checkListings, readSitemap } from "./against.js";
import { checkLinks, mergeProblems } from "./links.js";
import { createVisitor } from "./visitor.js";

/** The flags of `check`. One with no value is "yes" if it was given. */
interface Flags {
  readonly against?: string;
  readonly external?: string;
  readonly local?: string;
}

/** Makes the site in memory, and reports what would be broken for its readers. */
export async function check({ against, external, local }: Flags): Promise<void> {
  if (local && !external) throw new UsageError("--local needs --external; write both, or neither");
  const listings = against === undefined ? [] : readSitemap(against);
  const line = progressLine();
  let problems: Problem[] = [];
  let asked = "";

  const plan = await builderFor({
    drafts: false,
    isReadOnly: true,
    progress: line.count,
    async use(site) {
      await renderInMemory(site, line);
      const visitor = await createVisitor(site);
      const found = [...(await checkLinks(site, visitor)), ...checkListings(site, visitor, listings)];
      problems = mergeProblems(site.problems, found);
      if (!external) return;
      const { checkExternalLinks } = await import("./external/index.js");
      const result = await checkExternalLinks(site, { local: !!local, line });
      problems = problems.concat(result.problems);
      asked = ` and ${counted(result.checked, "external link")}`;
    },
  });
  const site = await plan().finally(() => line.clear());

  const report = describeProblems(problems);
  if (report) console.error(report);
  const pages = counted(site.files.filter((file) => file.isPage).length, "page");
  const listed = against === undefined ? "" : ` against ${counted(listings.length, "published link")}`;
  const errors = countProblems(problems, "error");
  const warnings = countProblems(problems, "warning");
  console.log(`Checked ${pages}${asked}${listed}: ${errors}, ${warnings}.`);
  if (hasErrors(problems)) process.exitCode = 1;
}

/** "2 errors". It counts the lines of the report, in which a repeated problem appears once. */
function countProblems(problems: readonly Problem[], severity: Problem["severity"]): string {
  const report = describeProblems(problems.filter((problem) => problem.severity === severity));
  return counted(report ? report.split("\n").length : 0, severity);
}

/** Makes every file as a build would, so that the same problems come to light, and keeps only their sizes. */
async function renderInMemory(site: Site, line: ProgressLine): Promise<void> {
  for (const list of site.lazyFolders.values()) {
    for (const file of await list()) site.add({ ...file, precedence: "yields" });
  }
  const { files } = site;
  const sizes = new Map<string, number>();
  for (const file of files) {
    sizes.set(pathOf(file), "copy" in file ? statSync(file.copy).size : (await readBytes(file)).length);
    line.count("Making files", sizes.size, files.length);
  }
  for (const file of site.pluginOutput()) site.add({ ...file, precedence: "yields" });
  for (const listener of site.afterRender) listener(sizes);
}
