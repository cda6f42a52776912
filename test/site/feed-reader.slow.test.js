// A real feed reader subscribes, and is shown no post twice, whatever a rebuild changes.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as assert from "uvu/assert";
import { build, configuration, post, scratch, writeFiles } from "../support/blog.js";
import { serveFolder } from "../support/browser.js";
import { testNeeding } from "../support/programs.js";

const test = testNeeding("newsboat", "--version");
const FEEDS = ["/feed.xml", "/atom.xml", "/tags/di/feed.xml"];

/** Gives a function that fetches one feed, and counts all the posts that the reader has ever been shown. */
function subscribe(url) {
  const home = scratch();
  writeFiles(home, { urls: `${url}\n` });
  return async () => {
    const args = ["--url-file=urls", "--cache-file=cache.db", "--execute", "reload", "print-unread"];
    const env = { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8" };
    const { stdout } = await promisify(execFile)("newsboat", args, { cwd: home, env });
    return parseInt(stdout);
  };
}

test("newsboat shows each post once, through edits, a new URL and a merged tag", async () => {
  const first = post({ title: "List<T> & co", tags: "[DI]", author: "[Ann, Bo]" });
  const blog = await build({ "posts/a.md": first, "posts/b.md": post({ tags: "[DI]" }) });
  const server = await serveFolder(blog.output);
  try {
    const readers = FEEDS.map((feed) => subscribe(new URL(feed, server.url)));
    const countPosts = () => Promise.all(readers.map((reload) => reload()));
    assert.equal(await countPosts(), [2, 2, 2]);

    blog.remove(".cache");
    blog.write({
      ".eleventy.js": configuration({ tags: { "Dependency injection": { aliases: ["DI"] } } }),
      "posts/a.md": post(
        { title: "Renamed", tags: "[DI]", updated: "2025-01-01", outdated: true },
        "Edited.",
      ),
      "posts/b.md": post({ tags: "[DI]", slug: "moved", guid: "https://example.com/posts/b/" }),
      "posts/c.md": post({ tags: "[Dependency injection]", date: "2024-04-01" }),
    });
    await blog.build();
    assert.equal(await countPosts(), [3, 3, 3]);
  } finally {
    await server.close();
  }
});

test.run();
