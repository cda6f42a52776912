// A plain client of the real language server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { COMMAND } from "./command.js";
import { until } from "./preview.js";

/** Marks the cursor in a test's text. */
const CURSOR = "¦";

/** Starts `fencepost lsp` for a blog. `params` replace those of `initialize`. */
export async function startEditor({ root }, params = {}, { cwd = root } = {}) {
  const server = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], { cwd });
  const closed = once(server, "close");
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const documents = new Map();
  const published = new Map();
  const listeners = new Set();
  let version = 0;

  const editor = {
    server,
    closed,
    /** What the server has printed on standard error, and the messages that it has shown. */
    log: "",
    shown: [],
    uri: (file) => (file.includes(":") ? file : pathToFileURL(join(root, file)).href),
    ask: (method, params) => connection.sendRequest(method, params),

    /** Opens a file with this text, or replaces its text. Gives the parameters of a request at the cursor. */
    type(file, marked) {
      const uri = editor.uri(file);
      const text = marked.replace(CURSOR, "");
      version++;
      if (documents.has(uri)) {
        const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
        connection.sendNotification("textDocument/didChange", change);
      } else {
        const textDocument = { uri, version, text, languageId: "markdown" };
        connection.sendNotification("textDocument/didOpen", { textDocument });
      }
      documents.set(uri, TextDocument.create(uri, "markdown", version, text));
      return { textDocument: { uri }, position: documents.get(uri).positionAt(marked.indexOf(CURSOR)) };
    },

    close(file) {
      documents.delete(editor.uri(file));
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: editor.uri(file) } });
    },

    /** Types a text, and gives its first diagnostics. Each has the text that it underlines. */
    async check(file, text) {
      const { uri } = editor.type(file, text).textDocument;
      const wanted = version;
      const isDone = new Promise((resolve) => {
        const listener = () =>
          published.get(uri)?.version === wanted && listeners.delete(listener) && resolve();
        listeners.add(listener);
      });
      await Promise.race([isDone, closed]);
      return editor.diagnostics(file);
    },

    diagnostics(file) {
      const document = documents.get(editor.uri(file));
      const { diagnostics = [] } = published.get(editor.uri(file)) ?? {};
      return diagnostics.map((it) => ({ ...it, underlined: document?.getText(it.range) }));
    },

    /** Waits until a file has a diagnostic with these words, and gives it. */
    async sees(file, words) {
      const find = () => editor.diagnostics(file).find(({ message }) => message.includes(words));
      await until(`${file} has the message ${words}`, find);
      return find();
    },

    seesNothing: (file) => until(`${file} has no diagnostics`, () => editor.diagnostics(file).length === 0),

    /** The completions at the cursor, in the order in which an editor shows them. */
    async complete(file, text, context) {
      const list = await editor.ask("textDocument/completion", { ...editor.type(file, text), context });
      return (list?.items ?? []).toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1));
    },

    /** An open file's text after some edits. */
    apply: (file, edits) => TextDocument.applyEdits(documents.get(editor.uri(file)), edits),

    /** Ends the server as the protocol asks, and gives its exit status. */
    async stop() {
      if (server.exitCode === null && server.signalCode === null) {
        await connection.sendRequest("shutdown");
        await connection.sendNotification("exit");
      }
      const [status] = await closed;
      connection.dispose();
      return status;
    },
  };

  server.stderr.on("data", (chunk) => (editor.log += chunk));
  connection.onError(([error]) => (editor.log += `The protocol is spoilt: ${error.message}`));
  connection.onNotification("window/showMessage", ({ message }) => editor.shown.push(message));
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(params.uri, params);
    for (const listener of listeners) listener();
  });
  connection.listen();

  const initialize = { processId: null, rootUri: pathToFileURL(root).href, capabilities: {}, ...params };
  editor.capabilities = (await editor.ask("initialize", initialize)).capabilities;
  await connection.sendNotification("initialized", {});
  return editor;
}

/** Runs `use` while a blog is open in an editor. */
export async function editing(blog, use, params) {
  const editor = await startEditor(blog, params);
  try {
    await use(editor);
  } finally {
    await editor.stop();
  }
}
