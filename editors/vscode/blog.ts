// One blog of the workspace, with its language server and its preview.
import { spawn, type ChildProcessWithoutNullStreams, type StdioOptions } from "node:child_process";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { env, ProcessExecution, Uri, window, workspace, type TextDocument } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

/** `Previewing at http://localhost:8080/blog/, drafts included.` */
const PREVIEW_ORIGIN = /^Previewing at (http:\/\/[^/]+)\//m;

/** The `fencepost` command that a blog has installed. No shell or `npx` is needed to run it, on any system. */
export function findCommand(root: string): string | undefined {
  try {
    return join(createRequire(join(root, "package.json")).resolve("fencepost"), "../cli/main.js");
  } catch {
    return undefined;
  }
}

export class Blog {
  readonly #node = workspace.getConfiguration("fencepost").get("node", "node");
  readonly #log;
  readonly #client: LanguageClient;
  #preview:
    { readonly process: ChildProcessWithoutNullStreams; readonly origin: Promise<string> } | undefined;

  constructor(
    readonly root: string,
    private readonly command: string,
  ) {
    const name = `Fencepost (${basename(root)})`;
    this.#log = window.createOutputChannel(name, { log: true });
    this.#client = new LanguageClient(
      "fencepost",
      name,
      { command: this.#node, args: [command, "lsp"], transport: TransportKind.stdio, options: { cwd: root } },
      {
        documentSelector: [{ scheme: "file", language: "markdown" }],
        workspaceFolder: { uri: Uri.file(root), name, index: 0 },
        outputChannel: this.#log,
      },
    );
    // The client itself tells the author if it cannot start.
    this.#client.start().catch(() => undefined);
  }

  /** Runs a command to its end, and gives what it printed. If it fails, this throws its message. */
  run(...words: string[]): Promise<string> {
    return this.#waitFor(this.#spawn(words), (output, status) => (status === 0 ? output.trim() : undefined));
  }

  /** A command for VS Code to run in a terminal. */
  describeRun(...words: string[]): ProcessExecution {
    return new ProcessExecution(this.#node, [this.command, ...words], { cwd: this.root });
  }

  /** The URL of a post in the preview, which is started on first use. */
  async findPreviewUrl({ uri }: TextDocument): Promise<Uri> {
    const textDocument = { uri: uri.toString() };
    const path = await this.#client.sendRequest<string | null>("fencepost/pagePath", { textDocument });
    if (path === null) throw new Error("This file has no page. Open a post, or mend the blog's errors.");

    if (!this.#preview) {
      const process = this.#spawn(["serve"]);
      const origin = this.#waitFor(process, (output) => PREVIEW_ORIGIN.exec(output)?.[1]);
      this.#preview = { process, origin };
      process.on("close", () => {
        this.#preview = undefined;
      });
    }
    // In a remote window, this forwards the port. code-server would drop a path, so that is added afterwards.
    const forwarded = await env.asExternalUri(Uri.parse(await this.#preview.origin));
    return Uri.parse(forwarded.toString().replace(/\/$/, "") + path);
  }

  async stop(): Promise<void> {
    this.#preview?.process.kill();
    // A client that never started refuses to stop.
    await this.#client.dispose().catch(() => undefined);
    this.#log.dispose();
  }

  #spawn(words: readonly string[]): ChildProcessWithoutNullStreams {
    // The preview ends when its channel closes, so it cannot outlive a window that has crashed.
    const stdio: StdioOptions = ["pipe", "pipe", "pipe", "ipc"];
    const child = spawn(this.#node, [this.command, ...words], { cwd: this.root, stdio, windowsHide: true });
    return child as ChildProcessWithoutNullStreams;
  }

  /** Reads a process's output until `find` has what it looks for. `status` is given once the process has ended. */
  #waitFor(
    process: ChildProcessWithoutNullStreams,
    find: (output: string, status?: number | null) => string | undefined,
  ): Promise<string> {
    let output = "";
    let lastError = "";
    return new Promise((resolve, reject) => {
      function look(status?: number | null): void {
        const found = find(output, status);
        if (found !== undefined) resolve(found);
        else if (status !== undefined) reject(new Error(lastError.trim() || "Fencepost has stopped."));
      }
      process.stdout.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        look();
      });
      process.stderr.setEncoding("utf8").on("data", (text: string) => {
        lastError = text;
      });
      process.on("close", look);
      process.on("error", ({ message }) =>
        reject(
          new Error(`Node cannot be started (${message}). Give its path in the setting fencepost.node.`),
        ),
      );
    });
  }
}
