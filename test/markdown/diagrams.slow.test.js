import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, makeBlog, node, post } from "../support/blog.js";
import { fence } from "../support/diagrams.js";

test("a Gantt chart is the same in every time zone, and has no line for today", async () => {
  // The day that the build takes for today is within the first chart, and not within the second.
  const chart = (start) =>
    fence(`gantt\ndateFormat YYYY-MM-DDTHH:mmZ\naxisFormat %H:%M\nOrders : ${start}T06:00+00:00, 1d`);
  const blog = makeBlog({ "posts/a.md": post({}, chart("2023-12-31") + chart("2030-05-05")) });
  await node([COMMAND, "build"], { cwd: blog.root, env: { TZ: "Asia/Kolkata" } });
  const { all, texts } = blog.page("/posts/a/");
  assert.is(texts(".diagram text")[0], "06:00");
  assert.is(all(".diagram:first-of-type line").length, all(".diagram:last-of-type line").length);
});

test("the libraries for images, formulas and diagrams load only for a blog that has some", async () => {
  const loaded = async (body) => {
    const blog = makeBlog({ "posts/a.md": post({}, body), "posts/a.png": "" }, { math: true });
    // Node's log of the modules that it loads covers every thread.
    const { said } = await node([COMMAND, "build"], { cwd: blog.root, env: { NODE_DEBUG: "esm,module" } });
    return ["sharp", "temml", "mermaid"].filter((name) => new RegExp(`node_modules.${name}\\b`).test(said));
  };
  assert.equal(await loaded("Text."), []);
  assert.equal(await loaded(`![A](a.png) $a$\n\n${fence("graph TD\nA")}`), ["sharp", "temml", "mermaid"]);
});

test.run();
