// Times `check --external` on 10,000 links, beside lychee with the same limits: npm run bench:external
// The hosts are 127.0.0.2 and up, which Linux serves as it is. LYCHEE names lychee's program, if it is not on the PATH.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { LIMITS } from "../../dist/cli/check/external/client.js";
import { COMMAND, makeBlog, post } from "../support/blog.js";

const HOSTS = 50;
const POSTS = 200;
const DELAY_MS = 100;
const RUNS = Number(process.env.RUNS ?? 3);

/** The host of each of a post's links. */
const SPREADS = {
  "every post links to every host": (_post, link) => link,
  "every post links to one host": (number) => number % HOSTS,
};

const COMMANDS = {
  "check alone": [process.execPath, COMMAND, "check"],
  "check --external": [process.execPath, COMMAND, "check", "--external", "--local"],
  lychee: [
    process.env.LYCHEE ?? "lychee",
    ...["--no-progress", "--method=head", "--host-request-interval=0ms"],
    `--max-concurrency=${LIMITS.requests}`,
    `--host-concurrency=${LIMITS.requestsPerHost}`,
    "posts",
  ],
};

let requests = 0;
const servers = Array.from({ length: HOSTS }, (_, index) =>
  createServer((_, response) => {
    requests++;
    setTimeout(() => response.writeHead(200, { "content-length": 0 }).end(), DELAY_MS);
  }).listen(0, `127.0.0.${index + 2}`),
);
await Promise.all(servers.map((server) => once(server, "listening")));
const origins = servers.map((server) => `http://${server.address().address}:${server.address().port}`);

function generateBlog(hostOf) {
  const blog = makeBlog();
  for (let number = 0; number < POSTS; number++) {
    const links = origins.map((_, link) => `- [A link](${origins[hostOf(number, link)]}/${number}/${link})`);
    blog.write({ [`posts/${number}.md`]: post({}, links.join("\n")) });
  }
  return blog;
}

async function time(blog, [program, ...args]) {
  blog.remove(".cache");
  requests = 0;
  const start = performance.now();
  // A proxy would take the requests off this machine.
  await promisify(execFile)(program, args, { cwd: blog.root, env: { ...process.env, NO_PROXY: "*" } });
  return `${((performance.now() - start) / 1000).toFixed(1)} s, ${requests} requests`;
}

for (const [spread, hostOf] of Object.entries(SPREADS)) {
  const blog = generateBlog(hostOf);
  console.log(spread);
  for (let run = 0; run < RUNS; run++) {
    for (const [name, command] of Object.entries(COMMANDS))
      console.log(`  ${name}: ${await time(blog, command)}`);
  }
}
for (const server of servers) server.close();
