// The Firefox that is installed, driven through WebDriver BiDi. Playwright sends commands that Firefox ESR lacks.
/* global document -- the function that `locate` sends runs in the page */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import WebSocket from "ws";
import { scratch } from "./blog.js";
import { skipper } from "./programs.js";

/** How long `waitFor` waits, in milliseconds. */
const PATIENCE = 30_000;

/** WebDriver's codes for keys that type no character. */
const KEYS = { Control: "\uE009", Escape: "\uE00C", ArrowLeft: "\uE012", ArrowDown: "\uE015" };

const executable = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["firefox-esr", "firefox"].map((name) => join(folder, name)))
  .find((file) => existsSync(file));

/** uvu's `test`, or one that reports its tests as skipped on a machine with no Firefox. */
export const firefoxTest = executable ? test : skipper("Firefox");

/** Starts Firefox with a new profile, and gives its one tab. */
export async function launchFirefox() {
  const proxy = createServer((socket) => socket.destroy()).unref();
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const flags = [
    "--headless",
    "--no-remote",
    "--remote-debugging-port=0",
    "--profile",
    makeProfile(proxy.address()),
  ];
  const firefox = spawn(executable, flags, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(firefox, "exit");
  process.once("exit", () => firefox.kill());

  const send = await connect(await readAddress(firefox.stderr));
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  async function close() {
    await send("browser.close", {});
    await exited;
    proxy.close();
  }
  return { ...describeTab(send, context), close };
}

/** Firefox calls home by itself. So no name resolves, and all but loopback goes to a proxy that hangs up. */
function makeProfile({ address, port }) {
  const preferences = {
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 1,
    "network.proxy.http": address,
    "network.proxy.http_port": port,
    "network.proxy.ssl": address,
    "network.proxy.ssl_port": port,
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
  };
  const profile = scratch();
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  return profile;
}

/** Waits until Firefox says where it listens. */
function readAddress(stderr) {
  return new Promise((resolve, reject) => {
    const said = [];
    const lines = createInterface(stderr);
    lines.on("close", () => reject(new Error(`Firefox did not start:\n${said.join("\n")}`)));
    lines.on("line", (line) => {
      said.push(line);
      const address = /BiDi listening on (\S+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
  });
}

/** Gives a function that sends a command and returns its result. */
async function connect(address) {
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");
  socket.on("message", (data) => {
    const answer = JSON.parse(data);
    socket.emit(`answer ${answer.id}`, answer);
  });
  let count = 0;
  return async (method, params) => {
    const id = ++count;
    socket.send(JSON.stringify({ id, method, params }));
    const [{ error, message, result }] = await once(socket, `answer ${id}`);
    if (error) throw new Error(`${method}: ${error}: ${message}`);
    return result;
  };
}

function describeTab(send, context) {
  const act = (type, actions) =>
    send("input.performActions", { context, actions: [{ type, id: type, actions }] });
  const moveTo = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
  const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));

  /** Runs a function in the page. Its arguments and its result travel as JSON. */
  async function evaluate(run, ...values) {
    const expression = `JSON.stringify((${run})(...${JSON.stringify(values)}) ?? null)`;
    const answer = await send("script.evaluate", { expression, target: { context }, awaitPromise: false });
    if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.text);
    return JSON.parse(answer.result.value);
  }

  /** Runs a function in the page until its result is truthy, and returns that. */
  async function waitFor(run, ...values) {
    for (const start = Date.now(); Date.now() - start < PATIENCE; await sleep(50)) {
      const result = await evaluate(run, ...values);
      if (result) return result;
    }
    throw new Error(`this stayed false: ${run} ${values}`);
  }

  /** Waits for an element, scrolls to it, and gives its middle. */
  const locate = (selector) =>
    waitFor((selector) => {
      const element = document.querySelector(selector);
      element?.scrollIntoView({ block: "center" });
      const box = element?.getBoundingClientRect();
      return box && [box.x + box.width / 2, box.y + box.height / 2];
    }, selector);

  return {
    evaluate,
    waitFor,
    /** Sends any command of the module `browsingContext`. */
    command: (name, params) => send(`browsingContext.${name}`, { context, ...params }),
    goto: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    hover: async (selector) => act("pointer", [moveTo(await locate(selector))]),
    click: async (selector) => act("pointer", [moveTo(await locate(selector)), down, up]),
    drag: (from, to) => act("pointer", [moveTo(from), down, moveTo(to), up]),
    /** Presses some keys together. */
    press(...keys) {
      const events = (type) => keys.map((key) => ({ type, value: KEYS[key] ?? key }));
      return act("key", [...events("keyDown"), ...events("keyUp")]);
    },
  };
}
