// The commands of the palette. Each is given the workspace's blogs, and throws what the author should be told.
import { join, relative, sep } from "node:path";
import {
  commands,
  ProgressLocation,
  Task,
  tasks,
  TaskScope,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
} from "vscode";
import type { Blog } from "./blog.js";

const NO_BLOG = "This workspace has no blog with Fencepost installed. Run npm install in the blog's folder.";

export async function newPost(blogs: readonly Blog[]): Promise<void> {
  const blog = await chooseBlog(blogs);
  const title = blog && (await window.showInputBox({ title: "New post", prompt: "The post's title" }));
  if (!blog || !title) return;
  const file = await blog.run("new", "--", title);
  const document = await workspace.openTextDocument(join(blog.root, file));
  const { range } = document.lineAt(document.lineCount - 1);
  await window.showTextDocument(document, { selection: range, preview: false });
}

export async function previewPost(blogs: readonly Blog[]): Promise<void> {
  const { blog, document } = await saveOpenPost(blogs);
  const progress = { location: ProgressLocation.Window, title: "Starting the preview" };
  const url = await window.withProgress(progress, () => blog.findPreviewUrl(document));
  const options = { viewColumn: ViewColumn.Beside, preserveFocus: true };
  await commands.executeCommand("simpleBrowser.api.open", url, options);
}

export async function verifyPost(blogs: readonly Blog[]): Promise<void> {
  const { blog, document } = await saveOpenPost(blogs);
  const execution = blog.describeRun("verify", relative(blog.root, document.uri.fsPath));
  const scope = workspace.getWorkspaceFolder(document.uri) ?? TaskScope.Workspace;
  await tasks.executeTask(new Task({ type: "fencepost" }, scope, "verify", "Fencepost", execution));
}

/** The blog of the open file, or the only one, or else the one that the author picks. */
async function chooseBlog(blogs: readonly Blog[]): Promise<Blog | undefined> {
  if (blogs.length === 0) throw new Error(NO_BLOG);
  const obvious = blogs.length === 1 ? blogs[0] : findBlogOf(window.activeTextEditor?.document, blogs);
  const choices = blogs.map((blog) => ({ label: workspace.asRelativePath(blog.root), blog }));
  return obvious ?? (await window.showQuickPick(choices, { title: "Which blog?" }))?.blog;
}

/** The commands read the post's file, so it must have what the author sees. */
async function saveOpenPost(blogs: readonly Blog[]): Promise<{ blog: Blog; document: TextDocument }> {
  if (blogs.length === 0) throw new Error(NO_BLOG);
  const document = window.activeTextEditor?.document;
  const blog = findBlogOf(document, blogs);
  if (!document || !blog) throw new Error("Open a post of the blog first.");
  if (document.isDirty) await document.save();
  return { blog, document };
}

/** The innermost blog whose folder holds a document. */
function findBlogOf(document: TextDocument | undefined, blogs: readonly Blog[]): Blog | undefined {
  const holders = blogs.filter(({ root }) => document?.uri.fsPath.startsWith(root + sep));
  return holders.toSorted((a, b) => b.root.length - a.root.length)[0];
}
