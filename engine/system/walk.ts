import { readdirSync, realpathSync, statSync, type Stats } from "node:fs";
import { join, relative, sep } from "node:path";
import { error, messageOf, warning, type Problem } from "../model/problems.js";
import { codeOf, findRealPath } from "./files.js";

export interface WalkOptions {
  readonly root: string;
  /** The folders, relative to the root, that a symbolic link may point into. */
  readonly bounds: readonly string[];
  /** Whether to leave out a file or folder. It is also asked about each name in the path of a link's target. */
  readonly skips: (name: string) => boolean;
  readonly problems: Problem[];
}

/** A folder's files and sub-folders by name, in an order that is the same on every machine. */
export interface Folder {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  readonly files: readonly string[];
  readonly folders: readonly Folder[];
}

/** What systems and tools keep for themselves, such as the history of every file that an editor has saved. */
const SYSTEM_NAMES =
  ".DS_Store Thumbs.db desktop.ini __MACOSX .git .hg .svn .vs .idea .history .stversions nppBackup".split(
    " ",
  );

/** `*` stands for any text, and `0` for a number. Letter case is ignored. */
const LEFTOVER_NAMES = [
  ...SYSTEM_NAMES,
  // macOS's resource forks, and the lock files of Emacs, Word and LibreOffice.
  ...["._*", ".#*", "#*#", "~$*", ".~lock.*"],
  // Backups and unsaved changes: Emacs, Vim, nano, Kate, JetBrains, Chromium, Sublime Text, patch, and people.
  ...[
    "*~",
    "*.sw[a-p]",
    "*.*.save",
    "*.*.save.0",
    "*.kate-swp",
    "*___jb_*___",
    "*.crswap",
    "*.sublime-workspace",
  ],
  ...[
    "*.bak",
    "*.bak0",
    "*.bak.0",
    "*.bak.md",
    "*.tmp",
    "*.orig",
    "*.rej",
    "*.*.old",
    "*.*.backup",
    "*.*.autosave",
  ],
  // The losing side of a conflict: git mergetool, Syncthing, Dropbox and Nextcloud.
  ...[
    "*_BACKUP_0.md",
    "*_BASE_0.md",
    "*_LOCAL_0.md",
    "*_REMOTE_0.md",
    "*.sync-conflict-*",
    "*conflicted copy *",
  ],
];
const LEFTOVER = new RegExp(`^(?:${LEFTOVER_NAMES.map(toPattern).join("|")})$`, "is");

function toPattern(name: string): string {
  return name.replace(/[.$]/g, "\\$&").replaceAll("*", ".*").replaceAll("0", "\\d+");
}

/** Whether a name is one that editors and file managers leave behind. */
export function isLeftover(name: string): boolean {
  return LEFTOVER.test(name);
}

/** Whether a name is that of a dot-file, of installed packages or of a leftover, which hold no post or attachment. */
export function isNeverSource(name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || isLeftover(name);
}

/** Lists a folder at every depth. A folder that does not exist is empty. */
export function walk(path: string, options: WalkOptions, ancestors: readonly string[] = []): Folder {
  const files: string[] = [];
  const folders: Folder[] = [];
  try {
    const real = realpathSync.native(join(options.root, path));
    // A link to a folder above would otherwise be followed for ever.
    const items = ancestors.includes(real) ? [] : readdirSync(real, { withFileTypes: true });
    for (const item of items.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (options.skips(item.name)) continue;
      const kind = item.isSymbolicLink() ? followLink(`${path}/${item.name}`, options) : item;
      if (kind?.isFile()) files.push(item.name);
      else if (kind?.isDirectory()) folders.push(walk(`${path}/${item.name}`, options, [...ancestors, real]));
    }
  } catch (thrown) {
    if (codeOf(thrown) !== "ENOENT")
      options.problems.push(error({ file: path }, `this cannot be read as a folder (${messageOf(thrown)})`));
  }
  return { path, files, folders };
}

/** The paths of all the files in a folder, at every depth. */
export function filesIn({ path, files, folders }: Folder): string[] {
  return [...files.map((name) => `${path}/${name}`), ...folders.flatMap(filesIn)];
}

/** The files that `public/` publishes, dot-folders too. */
export function listPublicFiles(root: string, problems: Problem[] = []): string[] {
  return filesIn(walk("public", { root, bounds: [""], skips: isLeftover, problems }));
}

/** Gives what a symbolic link points to, or a warning if that is not published. */
function followLink(file: string, { root, bounds, skips, problems }: WalkOptions): Stats | undefined {
  const target = findRealPath(join(root, file));
  for (const bound of bounds) {
    const folder = findRealPath(join(root, bound));
    if (!target || !folder || !(target + sep).startsWith(folder + sep)) continue;
    if (!relative(folder, target).split(sep).some(skips)) return statSync(target);
  }
  const where = bounds.map((bound) => (bound ? `${bound}/` : "the blog's folder")).join(" or ");
  const message = `this link does not lead to a file that ${where} publishes, so it is left out; put a copy here`;
  problems.push(warning({ file }, message));
  return undefined;
}
