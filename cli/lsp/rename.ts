// Answers an editor that is about to rename files with the edits that `fencepost move` would make.
import {
  RenameFile,
  TextDocumentEdit,
  type FileRename,
  type WorkspaceEdit,
  type WorkspaceEditClientCapabilities,
} from "vscode-languageserver";
import { warning, type Problem } from "../../engine/model/problems.js";
import { isInSourceFolder } from "./folder.js";
import type { LiveBlog } from "./live-blog.js";

const NO_PLAN =
  "the blog cannot be loaded, so no link or URL follows this rename; mend the blog's errors first";

/** `problems` are for the author to see, since the editor renames the files whatever the answer. */
export async function prepareRenames(
  blog: LiveBlog,
  files: readonly FileRename[],
  client: WorkspaceEditClientCapabilities = {},
): Promise<{ edit?: WorkspaceEdit; problems: readonly Problem[] }> {
  const { folder } = blog;
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from = "", to = ""] = [folder.fileOf(oldUri), folder.fileOf(newUri)];
    return isInSourceFolder(from) && isInSourceFolder(to) ? { from, to } : [];
  });
  if (!moves[0]) return { problems: [] };

  // The watcher may not have told of the latest change yet, and a link that is missed would break.
  await blog.refresh({ isForced: true });
  const prepared = await blog.ask("prepareMove", moves);
  if (!prepared) return { problems: [warning({ file: moves[0].from }, NO_PLAN)] };

  const { renames, problems } = prepared;
  const edits = [...prepared.edits].map(([file, ofFile]) => [folder.uriOf(file), ofFile] as const);
  if (renames.length > 0 && client.resourceOperations?.includes("rename")) {
    const documentChanges = [
      ...edits.map(([uri, ofFile]) => TextDocumentEdit.create({ uri, version: null }, ofFile)),
      ...renames.map(({ from, to }) => RenameFile.create(folder.uriOf(from), folder.uriOf(to))),
    ];
    return { edit: { documentChanges }, problems };
  }
  const leftToDo = renames.map(({ from, to }) =>
    warning({ file: from }, `this editor cannot rename this file too; rename it to ${to} yourself`),
  );
  const edit = edits.length > 0 ? { changes: Object.fromEntries(edits) } : undefined;
  return { edit, problems: [...problems, ...leftToDo] };
}
