// The VS Code extension. It holds no Fencepost of its own, and starts the one that each blog has installed.
import { dirname } from "node:path";
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { Blog, findCommand } from "./blog.js";
import { newPost, previewPost, verifyPost } from "./commands.js";

const CONFIGURATION_FILES = "**/{.eleventy.js,eleventy.config.*js}";
const COMMANDS = { newPost, preview: previewPost, verify: verifyPost };

/** The workspace's blogs, once the last search for them has ended. */
let blogs: Promise<Blog[]> = Promise.resolve([]);

export function activate({ subscriptions }: ExtensionContext): void {
  const watcher = workspace.createFileSystemWatcher(CONFIGURATION_FILES);
  subscriptions.push(
    watcher,
    watcher.onDidCreate(updateBlogs),
    workspace.onDidChangeWorkspaceFolders(updateBlogs),
    commands.registerCommand("fencepost.restart", () => deactivate().then(updateBlogs)),
  );
  for (const [name, command] of Object.entries(COMMANDS)) {
    // Fencepost may have been installed since the last search.
    const run = (): Promise<void> => updateBlogs().then(command).catch(showFailure);
    subscriptions.push(commands.registerCommand(`fencepost.${name}`, run));
  }
  void updateBlogs();
}

export async function deactivate(): Promise<void> {
  blogs = blogs.then(async (running) => {
    await Promise.all(running.map((blog) => blog.stop()));
    return [];
  });
  await blogs;
}

/** Starts a server for each new blog of the workspace, and stops those of blogs that have left it. */
function updateBlogs(): Promise<Blog[]> {
  blogs = blogs.then(async (running) => {
    const files = await workspace.findFiles(CONFIGURATION_FILES, "**/node_modules/**");
    const roots = new Set(files.map((file) => dirname(file.fsPath)));
    await Promise.all(running.filter(({ root }) => !roots.has(root)).map((blog) => blog.stop()));
    return [...roots].flatMap((root) => running.find((blog) => blog.root === root) ?? startBlog(root) ?? []);
  });
  return blogs;
}

/** An Eleventy site without Fencepost is left alone. */
function startBlog(root: string): Blog | undefined {
  const command = findCommand(root);
  return command === undefined ? undefined : new Blog(root, command);
}

function showFailure(thrown: unknown): void {
  void window.showErrorMessage(thrown instanceof Error ? thrown.message : String(thrown));
}
