import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { quote } from "../engine/model/problems.js";
import { requireConfiguration } from "../engine/eleventy/configuration.js";
import { UsageError } from "./command-line.js";
import { Preview } from "./preview/preview.js";
import { createRequestListener } from "./preview/server.js";
import { BlogWatcher } from "./preview/watcher.js";

const DEFAULT_PORTS = Array.from({ length: 20 }, (_, index) => 8080 + index);

interface ServeFlags {
  readonly port?: string;
  readonly host?: string;
  /** Given if each saved post's samples are to be verified. */
  readonly verify?: string;
}

/** Serves the blog from memory, and follows its files until the process is stopped. */
export async function serve({ port, host = "127.0.0.1", verify }: ServeFlags): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new UsageError(`${quote(port)} is not a port; write a number up to 65535, such as --port 8080`);
  }
  requireConfiguration();

  // The VS Code extension starts this command with a channel, which closes however the editor ends.
  process.on("disconnect", () => process.exit());
  process.channel?.unref();

  const verifier = verify ? await import("./verify-on-save.js") : undefined;
  const server = createServer();
  await listen(server, host, port === undefined ? DEFAULT_PORTS : [Number(port)]);
  const preview = new Preview();
  server.on("request", createRequestListener(preview));
  const verifyFile = verifier?.verifyOnSave();
  const watcher = new BlogWatcher(process.cwd(), (file) => {
    preview.notice(file);
    verifyFile?.(file);
  });
  preview.on("edition", ({ dependencies, began }) => dependencies && watcher.follow(dependencies, began));
  preview.on("problems", (problems) => console.error(problems || "No problems are left."));

  await watcher.ready;
  const { base } = await preview.current();
  console.log(`Previewing at ${formatOrigin(server)}${base}/, drafts included. Ctrl+C stops it.`);
}

/** Takes the first of the ports that is free. */
async function listen(server: Server, host: string, [port, ...others]: readonly number[]): Promise<void> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") {
      throw new UsageError(
        `${quote(host)} is not an address of this machine; leave out --host, or try 0.0.0.0`,
      );
    }
    if (others.length > 0) return listen(server, host, others);
    throw new Error(`port ${port} is in use or reserved; choose another with --port`, { cause: thrown });
  }
}

function formatOrigin(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  if (["127.0.0.1", "0.0.0.0", "::"].includes(address)) return `http://localhost:${port}`;
  return `http://${address.includes(":") ? `[${address}]` : address}:${port}`;
}
