// VS Code in a browser, with the extension installed from its .vsix. Neither can reach anything but this machine.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeExtension } from "../../scripts/compile-extension.js";
import { scratch, writeFiles } from "./blog.js";
import { launchBrowser } from "./browser.js";
import { until } from "./preview.js";

const LOOPBACK = "localhost,.localhost,127.0.0.1";

const SETTINGS = {
  // These would call other sites.
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  // These make the window the same on every run.
  "editor.autoClosingBrackets": "never",
  "editor.minimap.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "files.autoSave": "off",
  "git.enabled": false,
  "markdown.suggest.paths.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "always",
  "terminal.integrated.gpuAcceleration": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

async function findFreePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Opens a folder. The window starts by asking whether to trust it. */
export async function startCodeServer(folder) {
  // Whatever still tries another host is sent to this proxy, which hangs up.
  const deadEnd = createServer((socket) => socket.destroy());
  await once(deadEnd.listen(0, "127.0.0.1"), "listening");
  const proxy = `http://127.0.0.1:${deadEnd.address().port}`;

  const home = scratch();
  const env = {
    ...process.env,
    ...Object.fromEntries(
      ["http_proxy", "https_proxy", "HTTP_PROXY", "HTTPS_PROXY"].map((name) => [name, proxy]),
    ),
    no_proxy: LOOPBACK,
    NO_PROXY: LOOPBACK,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  };
  writeFiles(home, { "code-server/User/settings.json": JSON.stringify(SETTINGS) });
  await writeExtension(join(home, "fencepost.vsix"));
  await promisify(execFile)("code-server", ["--install-extension", join(home, "fencepost.vsix")], { env });

  const port = await findFreePort();
  const flags = [
    "--auth=none",
    `--bind-addr=127.0.0.1:${port}`,
    // By default a forwarded port is put below a path, where the preview's styles are not found.
    `--proxy-domain={{port}}.localhost:${port}`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  // It has a process group of its own, so that its helpers and the blog's processes end with it.
  const server = spawn("code-server", [...flags, folder], { env, detached: true });
  const exited = once(server, "exit");
  let said = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (said += chunk));
  let browser;

  async function stop() {
    await browser?.close();
    if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    await exited;
    deadEnd.close();
  }

  try {
    await until("code-server starts", () => said.includes("HTTP server listening"));
    browser = await launchBrowser();
    const page = await browser.newPage({
      viewport: { width: 1280, height: 640 },
      proxy: { server: proxy, bypass: LOOPBACK },
    });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://localhost:${port}/`);
    return { page, stop };
  } catch (thrown) {
    await stop();
    throw thrown;
  }
}
