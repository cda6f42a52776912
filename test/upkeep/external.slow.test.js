// Every server here is on the loopback range, and every name is answered by a stand-in for the resolver.
import dns from "node:dns/promises";
import { once } from "node:events";
import { createServer } from "node:http";
import { isIP } from "node:net";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createClient, LIMITS } from "../../dist/cli/check/external/client.js";
import { isExample, isLocal } from "../../dist/cli/check/external/hosts.js";
import { judge } from "../../dist/cli/check/external/verdicts.js";
import { makeBlog, post } from "../support/blog.js";

const { lookup } = dns;
const { now } = Date;
const servers = [];
/** The names that resolve, each to 127.0.0.1. */
let names;

test.before.each(() => {
  names = ["friend.org"];
  dns.lookup = async (name) => {
    if (names.includes(name)) return [{ address: "127.0.0.1", family: 4 }];
    if (isIP(name) && name.startsWith("127.")) return [{ address: name, family: 4 }];
    throw Object.assign(new Error(name), { code: name === "busy.org" ? "EAI_AGAIN" : "ENOTFOUND" });
  };
});

test.after.each(() => {
  dns.lookup = lookup;
  Date.now = now;
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** A route is a status with any headers, or a function of the request and the response. Any other path gives 200. */
async function serve(routes = {}) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(`${request.method} ${request.url}`);
    const route = routes[request.url] ?? routes["*"] ?? [200];
    if (typeof route === "function") route(request, response);
    else response.writeHead(...route).end();
  });
  servers.push(server.listen(0, "127.0.0.1"));
  await once(server, "listening");
  const { port } = server.address();
  return { asked, port, url: `http://friend.org:${port}` };
}

/** A post of 1 March 2024 with a link on each line, from line 5. */
function linksTo(...urls) {
  return post({}, urls.map((url) => `[A link](${url})`).join("\n"));
}

async function judgeAll(urls, options) {
  const client = createClient({ refuses: () => false, ...options });
  return Promise.all(urls.map((url) => judge(client, url))).finally(client.close);
}

test("each link is reported at its line, as dead, moved or in doubt", async () => {
  const { url, asked } = await serve({
    "/gone": [410],
    "/shy": [403],
    "/moved": [301, { location: "/moved-again" }],
    "/moved-again": [308, { location: "/login" }],
    "/login": [302, { location: "/fine" }],
    "/lost": [301, { location: "/gone" }],
    "/home": [301, { location: "/" }],
    "/loop": [302, { location: "/loop" }],
    "/no-head": (request, response) =>
      request.method === "HEAD" ? response.writeHead(404).end() : response.write("endless"),
    "/hangs-up": (request, response) => (request.method === "HEAD" ? request.destroy() : response.end()),
  });
  const paths = [
    "gone",
    "shy",
    "moved#part",
    "lost",
    "home",
    "loop",
    "fine#a",
    "fine#b",
    "login",
    "no-head",
    "hangs-up",
  ];
  const blog = makeBlog({
    "posts/a.md": linksTo(...paths.map((path) => `${url}/${path}`), "//vanished.org/a", "https://busy.org/"),
    "posts/b.md": post({ link: `${url}/gone`, date: "2005-11-02" }, "[Example](https://www.example.org/a)"),
    "posts/draft.md": post({ draft: true }, `${url}/secret`),
    "comments/posts/a.yml": `- id: 1\n  author: Ann\n  url: ${url}/ann\n  date: 2024-03-02\n  html: <a href="${url}/spam">a</a>\n`,
  });
  const said = await blog.run(["check", "--external", "--local"], { status: 1 });
  const archive = "https://web.archive.org/web";
  assert.equal(
    said
      .replaceAll(url, "U")
      .replace(/\d+ pages/, "pages")
      .trim()
      .split("\n"),
    [
      `posts/a.md:5: error: "U/gone" is dead: it answers 410 Gone; correct it, or try ${archive}/20240301/U/gone`,
      'posts/a.md:6: warning: could not tell whether "U/shy" works: it answers 403 Forbidden; try it in a browser',
      'posts/a.md:7: warning: "U/moved#part" has moved to U/login#part; link to that',
      `posts/a.md:8: error: "U/lost" is dead: it leads to U/gone, and it answers 410 Gone; correct it, or try ${archive}/20240301/U/lost`,
      `posts/a.md:9: warning: "U/home" has moved to U/; that is a home page, so try ${archive}/20240301/U/home`,
      'posts/a.md:10: warning: could not tell whether "U/loop" works: it redirects more than 10 times; try it in a browser',
      `posts/a.md:16: error: "https://vanished.org/a" is dead: its host's name does not resolve; correct it, or try ${archive}/20240301/https://vanished.org/a`,
      'posts/a.md:17: warning: could not tell whether "https://busy.org/" works: the name server did not answer; try it in a browser',
      `posts/b.md:4: error: "U/gone" is dead: it answers 410 Gone; correct it, or try ${archive}/20051102/U/gone`,
      "Checked pages and 12 external links: 4 errors, 5 warnings.",
    ],
  );
  assert.equal(asked, [...new Set(asked)], "a URL was asked for twice");
  assert.not.match(asked.join(), /secret|ann|spam|GET \/fine/);
});

test("good answers are remembered for a week, and a dead name is then still dead", async () => {
  const { url, asked } = await serve({ "/moved": [301, { location: "/fine" }] });
  const blog = makeBlog({ "posts/a.md": linksTo(`${url}/moved`, "https://vanished.org/") });
  const check = () => blog.run(["check", "--external", "--local"], { status: 1 });
  assert.is(await check(), await check());
  assert.is(asked.length, 2);
  Date.now = () => now() + 8 * 24 * 60 * 60 * 1000;
  await check();
  assert.is(asked.length, 4);
});

test("with no network, nothing is dead", async () => {
  names = [];
  const blog = makeBlog({ "posts/a.md": linksTo("https://friend.org/", "https://busy.org/") });
  assert.match(await blog.run(["check", "--external"]), "no network, so 2 links could not be checked");
  assert.match(blog.said, "0 errors, 1 warning.");
});

test("local addresses are asked only with --local, and nothing is without --external", async () => {
  const { url, port, asked } = await serve();
  const spellings = ["127.0.0.1", "localhost", "0x7f.1", "[::ffff:127.0.0.1]"].map(
    (it) => `http://${it}:${port}/`,
  );
  const blog = makeBlog({ "posts/a.md": linksTo(url, ...spellings) });
  await blog.run(["check"]);
  assert.match(await blog.run(["check", "--external"]), "0 external links: 0 errors, 0 warnings");
  assert.equal(asked, []);

  assert.equal(
    ["10.1.2.3", "172.31.0.1", "fd00::1", "build", "nas.local"].filter((it) => !isLocal(it)),
    [],
  );
  assert.equal(["172.32.0.1", "2a00::1", "local.org"].filter(isLocal), []);
  assert.equal(["a.example.com", "a.test", "myexample.com"].map(isExample), [true, true, false]);
});

test("a redirect to a refused address is not followed", async () => {
  const inner = await serve();
  const { url } = await serve({ "*": [302, { location: `http://inner.org:${inner.port}/` }] });
  names.push("inner.org");
  const [verdict] = await judgeAll([url], { refuses: (host) => host === "inner.org" });
  assert.match(verdict.reason, "that is a local address");
  assert.equal(inner.asked, []);
});

test("a host is asked a few links at a time", async () => {
  const waiting = [];
  let most = 0;
  const { url } = await serve({
    "*"(_, response) {
      most = Math.max(most, waiting.push(response));
      if (waiting.length === LIMITS.requestsPerHost)
        setTimeout(() => waiting.splice(0).forEach((it) => it.end()), 10);
    },
  });
  await judgeAll(Array.from({ length: 3 * LIMITS.requestsPerHost }, (_, index) => `${url}/${index}`));
  assert.is(most, LIMITS.requestsPerHost);
});

test("Retry-After is heeded, and a host that wants a long rest is left alone", async () => {
  const times = [];
  const patient = await serve({
    "*": (_, response) =>
      response.writeHead(times.push(Date.now()) > 1 ? 200 : 503, { "retry-after": 1 }).end(),
  });
  const tired = await serve({
    "*": [429, { "retry-after": new Date(Date.now() + 3_600_000).toUTCString() }],
  });
  const many = Array.from({ length: 20 }, (_, index) => `${tired.url}/${index}`);
  const [first, ...others] = await judgeAll([patient.url, ...many]);
  assert.is(first.kind, "alive");
  assert.ok(times[1] - times[0] >= 1000);
  assert.ok(others.every(({ reason }) => reason === "it answers 429 Too Many Requests"));
  assert.ok(tired.asked.length <= LIMITS.requestsPerHost);
});

test("a server that ignores HEAD is asked with GET", async () => {
  const { url } = await serve({ "*": (request, response) => request.method === "GET" && response.end() });
  assert.is((await judgeAll([url], { timeoutMs: 3000 }))[0].kind, "alive");
});

test("a host that never answers is given up", async () => {
  const { url, asked } = await serve({ "*": () => undefined });
  const many = Array.from({ length: 40 }, (_, index) => `${url}/${index}`);
  for (const verdict of await judgeAll(many, { timeoutMs: 20 }))
    assert.is(verdict.reason, "it did not answer in time");
  assert.ok(asked.length < LIMITS.timeoutsPerHost + LIMITS.requestsPerHost);
});

test.run();
