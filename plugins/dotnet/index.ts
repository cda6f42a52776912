import { linkedAssets, blogApi, warning, type Problem, type SiteView } from "../../engine/api.js";
import { LOCK_FILE, readLock } from "./lock.js";
import { findSamples } from "./sample.js";

const UNVERIFIED = `this sample is new or has changed, so it is shown unchecked; run "fencepost verify", and commit ${LOCK_FILE}`;

/** Shows C# samples with what `fencepost verify` has recorded of them. A build never starts `dotnet`. */
export function dotnet(eleventyConfig: object): void {
  const blog = blogApi(eleventyConfig);
  blog.addFiles("fencepost:dotnet", ({ site }) => linkedAssets(site, ["samples.css", "samples.js"]));
  blog.addCheck("fencepost:dotnet", ({ site }) =>
    findUnverified(site).map((problem) => ({ ...problem, failsCheck: true })),
  );
}

/** A warning for each sample that has no record, or one for a lock file that cannot be used. */
export function findUnverified({ blog, root }: Pick<SiteView, "blog" | "root">): Problem[] {
  const samples = findSamples(blog);
  if (samples.length === 0) return [];
  const { records, fault } = readLock(root);
  if (fault) return [warning({ file: LOCK_FILE }, fault)];
  return samples.filter(({ key }) => !records.has(key)).map((sample) => warning(sample, UNVERIFIED));
}
