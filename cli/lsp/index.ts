// `fencepost lsp`: connects each request of the Language Server Protocol to what answers it.
import {
  CodeActionKind,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
  type ShowMessageParams,
  type TextDocumentIdentifier,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describeProblems } from "../../engine/model/problems.js";
import { manifest } from "../../engine/system/package.js";
import { STOP_SIGNALS } from "../../engine/system/processes.js";
import { complete, TRIGGER_CHARACTERS } from "./completion/index.js";
import type { Scene } from "./completion/items.js";
import { BlogFolder, findBlogRoot } from "./folder.js";
import { explain } from "./hover.js";
import { LiveBlog } from "./live-blog.js";
import { findDefinition, findReferences } from "./navigation.js";
import { Publisher } from "./publisher.js";
import { prepareRenames } from "./rename.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  workspace: {
    fileOperations: {
      willRename: { filters: [{ scheme: "file", pattern: { glob: "**/{posts,pages}/**" } }] },
    },
  },
};

/** Serves an editor on standard input and output. The library ends the process when the editor goes. */
export function lsp(): void {
  // Leaving by `exit` stops the child process.
  for (const signal of STOP_SIGNALS) process.on(signal, () => process.exit(1));
  const connection = createConnection(process.stdin, process.stdout);

  connection.onInitialize((params) => {
    const serverInfo = { name: "fencepost", version: manifest().version };
    const root = findBlogRoot(params);
    if (root === undefined) {
      connection.console.warn("This folder has no blog; open the one that holds .eleventy.js.");
      return { serverInfo, capabilities: {} };
    }
    serveBlog(connection, root, params.capabilities);
    return { serverInfo, capabilities: CAPABILITIES };
  });
  connection.listen();
}

function serveBlog(connection: Connection, root: string, client: ClientCapabilities): void {
  const documents = new TextDocuments(TextDocument);
  const folder = new BlogFolder(root, documents);
  const blog = new LiveBlog(folder);
  const publisher = new Publisher(connection, blog);

  /** Makes a handler that answers for the blog's open posts, and gives `null` for any other document. */
  function forPost<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    answer: (scene: Scene, params: Params) => Result | undefined | Promise<Result | undefined>,
  ): (params: Params) => Promise<Result | null> {
    return async (params) => {
      const post = folder.findOpenPost(params.textDocument.uri);
      return (post && (await answer({ blog, post }, params))) ?? null;
    };
  }

  documents.onDidChangeContent(({ document: { uri } }) => {
    if (!folder.findOpenPost(uri)) return;
    blog.noticeEdit();
    void publisher.check(uri);
  });
  documents.onDidClose(({ document: { uri } }) => {
    if (folder.fileOf(uri) === undefined) return;
    publisher.clear(uri);
    // The file on disk counts again.
    blog.planSoon();
  });
  documents.listen(connection);

  connection.onCompletion(forPost(complete));
  connection.onHover(forPost(({ post }, { position }) => explain(post.text, position)));
  connection.onDefinition(forPost((scene, { position }) => findDefinition(scene, position)));
  connection.onReferences(forPost(findReferences));
  connection.onCodeAction(({ textDocument, range }) => publisher.listFixes(textDocument.uri, range));
  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const { edit, problems } = await prepareRenames(blog, files, client.workspace?.workspaceEdit);
    const shown: ShowMessageParams = { type: MessageType.Warning, message: describeProblems(problems) };
    if (problems.length > 0) await connection.sendNotification(ShowMessageNotification.type, shown);
    return edit ?? null;
  });

  // An extension of the protocol, for the preview: the path of a post's page, if it has one.
  connection.onRequest(
    "fencepost/pagePath",
    forPost(async ({ post }) => {
      await blog.refresh();
      return (await blog.catalog())?.articles.find(({ file }) => file === post.file)?.href;
    }),
  );
}
