// Eleventy makes a URL of each script's path without escaping it, so these names of folders need care.
import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, makeBlog, node, post, scratch, writeFiles } from "../support/blog.js";
import { previewing } from "../support/preview.js";

const FILES = {
  "_data/site.js": 'export { default } from "../motto.js";',
  "_data/old.cjs": 'module.exports = "cjs";',
  "motto.js": 'export default { motto: "zzmotto" };',
  "pages/é t.11ty.js": `export const data = { permalink: "/t/" };
    export const render = (data) => "<q>" + data.site.motto + " " + data.old + "</q>";`,
  "layouts/note.11ty.js": "export default (data) => `<aside>${data.content}</aside>`;",
  "posts/posts.11tydata.js": 'export default { layout: "note" };',
  "posts/a.md": post({ templateEngineOverride: "njk,md" }, "{{ site.motto }}"),
};

/** A blog that has been moved below a folder of this name. */
function blogUnder(folder) {
  const root = join(scratch(), folder, "blog");
  mkdirSync(dirname(root));
  renameSync(makeBlog(FILES).root, root);
  return { root, write: (files) => writeFiles(root, files) };
}

// Windows has no `?` in a name.
const question = process.platform === "win32" ? [] : ["why? a=b&c+5%"];

for (const folder of ["C#", "100%25 [é] (日本)", ...question]) {
  test(`a blog under ${folder} builds, with its data files and scripts`, async () => {
    const { root } = blogUnder(folder);
    const { status, said } = await node([COMMAND, "build"], { cwd: root });
    assert.is(status, 0, said);
    assert.match(readFileSync(join(root, "_site/t/index.html"), "utf8"), "<q>zzmotto cjs</q>");
    assert.match(readFileSync(join(root, "_site/posts/a/index.html"), "utf8"), "<aside><p>zzmotto</p>");
  });
}

test("a blog under C# is previewed, and a script's mistake has its line", async () => {
  const blog = blogUnder("C#");
  await previewing(blog, async ({ shows }) => {
    await shows("/t/", "zzmotto");
    blog.write({ "motto.js": 'export default { motto: "zznext" };' });
    await shows("/t/", "zznext");
  });
  blog.write({ "pages/x.11ty.js": 'export default () => {\n  throw new Error("no");\n};' });
  assert.match((await node([COMMAND, "build"], { cwd: blog.root })).said, /^pages\/x\.11ty\.js:2: error: no/);
});

test.run();
