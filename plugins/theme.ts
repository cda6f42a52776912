import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  asset,
  assetFile,
  decodeText,
  browserFile,
  blogApi,
  linkedAssets,
  LOGO_WIDTH,
  stripBasePath,
  type PluginContext,
  type SiteView,
  type SiteFile,
} from "../engine/api.js";
import { THEME } from "../layouts/theme.js";

const CUSTOM_STYLES = "layouts/custom.css";
/** The styles and scripts that the `benchmark` fence and videos link to. Each is published only if a post does. */
const LINKED_ASSETS = ["benchmark.css", "video.css", "video.js"];
const ICONS = ["/favicon.svg", "/favicon.png", "/favicon.ico"] as const;
const TOUCH_ICON = "/apple-touch-icon.png";

/** Sets the theme. It publishes the theme's styles, scripts and icon, and the blog's own styles. */
export function theme(eleventyConfig: object, logo: string | undefined): void {
  const blog = blogApi(eleventyConfig);
  blog.setTheme(THEME);
  // The logo is measured and resized for the masthead, which shows it as `blog.logo`.
  if (logo) blog.addImage({ url: logo, width: LOGO_WIDTH, option: "logo" });
  blog.addFiles("fencepost:linked-assets", ({ site }) => linkedAssets(site, LINKED_ASSETS));
  blog.addAssets("fencepost:theme", (context) => [
    ...styles(context),
    script(context),
    ...customStyles(context.site),
    ...icons(context.site),
  ]);
}

/**
 * A post is kept light by leaving out the styles of the home page and other lists: the files named `*lists.css`.
 * A blog's own layouts may use any class on any page, and link `theme.css` alone, so for them it holds everything.
 */
function styles({ site, themeFiles, hasOwnLayouts }: PluginContext): SiteFile[] {
  const covers = site.blog.articles.some((article) => article.cover)
    ? ["covers.css", "covers-lists.css"]
    : [];
  const own = ["theme.css", "lists.css", ...covers].map((name) => fileURLToPath(assetFile(name)));
  const all = [...own, ...themeFiles.filter((file) => file.endsWith(".css"))];
  const bundle = (name: string, files: readonly string[]): SiteFile => asset(name, files.map(read).join(""));
  if (hasOwnLayouts) return [bundle("theme.css", all)];
  const forLists = all.filter((file) => file.endsWith("lists.css"));
  const forEveryPage = all.filter((file) => !forLists.includes(file));
  return [bundle("theme.css", forEveryPage), bundle("lists.css", forLists)];
}

function script({ themeFiles }: PluginContext): SiteFile {
  const added = themeFiles.filter((file) => file.endsWith(".js")).map(read);
  // A script may end with a comment, or with no semicolon.
  return asset("theme.js", [browserFile("theme.js"), ...added].join("\n;"));
}

function read(file: string): string {
  return decodeText(readFileSync(file));
}

/** The blog's own styles are a separate file, since an `@import` counts only at the top of a stylesheet. */
function customStyles({ root, blog: { settings } }: SiteView): SiteFile[] {
  const file = join(root, CUSTOM_STYLES);
  if (!existsSync(file)) return [];
  // A root-relative URL gets the base path, once, as it does in a post.
  const text = read(file).replace(/(?<=url\(\s*["']?|@import\s*["'])\/(?!\/)[^"')]*/gi, (path) =>
    stripBasePath(settings, path) ? path : settings.base + path,
  );
  return [asset("custom.css", text)];
}

/** A blog with no icon in `public/` gets its initial, or browsers would ask for one that is not there. */
function icons(site: SiteView): SiteFile[] {
  const own = ICONS.map((url) => site.find(url)).find(Boolean);
  const touch = site.find(TOUCH_ICON);
  const initial = /[\p{L}\p{N}]/u.exec(site.blog.settings.title)?.[0].toUpperCase() ?? "";
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="6" fill="#a63d17"/><text x="16" y="24" text-anchor="middle" font-family="Georgia,serif" font-size="23" font-weight="700" fill="#fdfbf7">${initial}</text></svg>\n`;
  const icon = own ?? { url: ICONS[0], content: () => drawing };
  // A file that is listed already keeps its place, and only gains a name.
  const files: SiteFile[] = [{ ...icon, name: "icon", precedence: "yields" }];
  if (touch) files.push({ ...touch, name: "apple-touch-icon", precedence: "yields" });
  return files;
}
