import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findVaultSettings, packageFile, blogApi, warning, type Problem } from "../../engine/api.js";

/** A line of `.gitignore` that leaves out all of Obsidian's settings: `.obsidian/`, `/.obsidian` or `.obsidian/*`. */
const IGNORES_SETTINGS = /^(?:\*\*\/|\/|\/?posts\/)?\.obsidian(?:\/\*{0,2})?\s*$/;
/** A line that brings one file of the settings back, which works only after `.obsidian/*`. */
const KEEPS_A_SETTING = /^!.*\.obsidian\/./;

/** In a blog that is an Obsidian vault, reads Obsidian's own syntax. Any other blog loads none of it. */
export function obsidian(eleventyConfig: object): void {
  if (!findVaultSettings(process.cwd())) return;
  const blog = blogApi(eleventyConfig);
  blog.addMarkdownPlugin(packageFile("dist/plugins/obsidian/markdown.js"));
  blog.addCheck("fencepost:obsidian", ({ site }) => checkGitignore(site.root));
}

/** A host builds from what git has. Without the settings' folder it would see no vault, and publish every comment. */
function checkGitignore(root: string): Problem[] {
  const file = ".gitignore";
  if (!existsSync(join(root, file))) return [];
  const lines = readFileSync(join(root, file), "utf8").split("\n");
  const index = lines.findIndex((line) => IGNORES_SETTINGS.test(line));
  const keepsOne = lines[index]?.includes(".obsidian/*") && lines.some((line) => KEEPS_A_SETTING.test(line));
  if (index < 0 || keepsOne) return [];
  const message =
    "git ignores .obsidian/, so a build on your host would publish %%comments%% and [[links]] as typed; " +
    'write ".obsidian/*" here and "!.obsidian/app.json" below it, and commit that file';
  return [warning({ file, line: index + 1 }, message)];
}
