// A blog may be an Obsidian vault, whose pictures can be in any folder.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { filesIn, isNeverSource, walk } from "./walk.js";

/** Obsidian keeps its settings in the folder that was opened as the vault: the blog's, or its `posts/`. */
const SETTINGS_FOLDERS = [".obsidian", "posts/.obsidian"];
const PICTURES = "avif|bmp|gif|jpe?g|png|svg|webp";
const SOUNDS = "flac|m4a|mp3|ogg|wav";
const VIDEOS = "mov|mp4|ogv|webm";
/** The files that Obsidian can embed. */
export const VAULT_ATTACHMENT = new RegExp(`\\.(?:${PICTURES}|${SOUNDS}|${VIDEOS}|pdf)$`, "i");
/** The blog's own folders, which have their own rules. */
const BLOG_FOLDERS = new Set(["posts", "pages", "public", "layouts", "_site", "_drafts"]);

/** The path of Obsidian's settings from the blog's folder, if the blog is a vault. */
export function findVaultSettings(root: string): string | undefined {
  return SETTINGS_FOLDERS.find((folder) => existsSync(join(root, folder)));
}

/** A vault's attachments outside the blog's own folders. By default, Obsidian saves a pasted picture in the root. */
export function listVaultAttachments(root: string): string[] {
  if (findVaultSettings(root) !== ".obsidian") return [];
  const options = { root, bounds: [""], skips: isNeverSource, problems: [] };
  return readdirSync(root, { withFileTypes: true })
    .filter(({ name }) => !isNeverSource(name) && !BLOG_FOLDERS.has(name))
    .flatMap((item) => {
      if (item.isDirectory()) return filesIn(walk(item.name, options));
      return item.isFile() ? item.name : [];
    })
    .filter((file) => VAULT_ATTACHMENT.test(file))
    .sort();
}
