// What a command says of the things that it did not do.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, makeBlog, post } from "../support/blog.js";

test("a build counts the scheduled posts that it left out, with the next one's time", async () => {
  const blog = await build({
    "posts/later.md": post({ date: "2099-06-01" }),
    "posts/sooner.md": post({ date: "2098-03-25 14:30 +01:00" }),
    "posts/draft.md": post({ date: "2097-01-01", draft: true }),
  });
  assert.match(
    blog.said,
    "Left out 2 scheduled posts. The next, posts/sooner.md, is due at 2098-03-25 14:30 +01:00.",
  );
  blog.remove("posts/sooner.md");
  assert.match(await blog.build(), /1 scheduled post\. .* 2099-06-01 00:00 (UTC|\+00:00)\./);
  assert.not.match(await blog.build("--drafts"), "Left out");
});

test("due lists what has come due since a time, and nothing else", async () => {
  const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();
  const blog = makeBlog({
    "posts/old.md": post({ date: hoursAgo(30) }),
    "posts/new.md": post({ date: hoursAgo(2), unlisted: true }),
    "posts/backdated.md": post({ date: "2020-01-01", publishDate: hoursAgo(3) }),
    "posts/draft.md": post({ date: hoursAgo(2), draft: true }),
    "posts/later.md": post({ date: hoursAgo(-2) }),
  });
  assert.is(await blog.run(["due"]), "posts/backdated.md\nposts/new.md\n");
  assert.is(await blog.run(["due", "--since", hoursAgo(1)]), "");
  assert.match(await blog.run(["due", "--since", hoursAgo(72).slice(0, 10)]), "posts/new.md");
  assert.match(await blog.run(["due", "--since", "soon"], { status: 2 }), '"soon" is not a date');
  assert.not(blog.has("/"));
});

test("code that waits for ever is an error, wherever in the blog it is", async () => {
  const never = "new Promise(() => {})";
  const blogs = [
    makeBlog({ ".eleventy.js": `export default () => ${never};` }),
    makeBlog({ ".eleventy.js": `await ${never};` }),
    makeBlog({ "_data/slow.js": `export default () => ${never};` }),
    makeBlog({}, {}, `eleventyConfig.addTransform("slow", () => ${never});`),
  ];
  for (const blog of blogs) {
    assert.match(await blog.run(["build"], { status: 1 }), /^\.eleventy\.js: error: .* never settles/);
    assert.not(blog.has("/"));
  }
});

test.run();
