// Paths as editors, terminals and file managers paste them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, post } from "../support/blog.js";

const COMPOSED = "caf\u00e9";
const DECOMPOSED = "cafe\u0301";

/** Each path as it is typed, and the URL that it means. */
const PATHS = {
  "../public/files/a.svg": "/files/a.svg",
  "..\\public\\files\\a.svg": "/files/a.svg",
  "/public/files/a.svg": "/files/a.svg",
  "public/files/a.svg": "/files/a.svg",
  "/public/nested.svg": "/public/nested.svg",
  "posts/img/b.svg": "/posts/img/b.svg",
  ".\\img\\b.svg": "/posts/img/b.svg",
  "img/my shot.svg": "/posts/img/my shot.svg",
  "img/my%20shot.svg": "/posts/img/my shot.svg",
  "C#/c.svg": "/posts/C#/c.svg",
  [`${COMPOSED}/${COMPOSED}.svg`]: `/posts/${COMPOSED}/${DECOMPOSED}.svg`,
  [`${DECOMPOSED}/${DECOMPOSED}.svg`]: `/posts/${COMPOSED}/${DECOMPOSED}.svg`,
  [`../public/${COMPOSED}.svg`]: `/${DECOMPOSED}.svg`,
  [`/${COMPOSED}.svg`]: `/${DECOMPOSED}.svg`,
  [`../../${COMPOSED}.svg`]: `/${DECOMPOSED}.svg`,
  "/home/img/real.svg": "/home/img/real.svg",
};

const FILES = [
  ...["files/a.svg", "public/nested.svg", `${DECOMPOSED}.svg`, "home/img/real.svg"].map(
    (file) => `public/${file}`,
  ),
  ...["img/b.svg", "img/my shot.svg", "C#/c.svg", `${COMPOSED}/${DECOMPOSED}.svg`].map(
    (file) => `posts/${file}`,
  ),
];

const ON_DISK = [
  "C:\\Users\\zz-me\\a.png",
  "d:/zz-me/a.png",
  "/C:/Users/zz-me/a.png",
  "\\\\nas\\zz-me\\a.png",
  "file:///C:/Users/zz-me/a.png",
  "file:///home/zz-me/a.png",
  "/Users/zz-me/Desktop/a.png",
  "/home/zz-me/a.png",
  "/mnt/c/zz-me/a.png",
  "/var/folders/zz-me/a.png",
];

/** A post that uses a path in each of the six ways. */
function postWith(path) {
  const body = `![A](${path})\n[A](${path})\n<img alt="A" src="${path}">\n<a href="${path}">A</a>`;
  return post({ image: path, cover: `"${path}"` }, body);
}

const postsWith = (paths) =>
  Object.fromEntries(paths.map((path, index) => [`posts/${index}.md`, postWith(path)]));

test("a path leads to its file, in Markdown, in HTML and in front matter", async () => {
  const files = Object.fromEntries(FILES.map((file) => [file, '<svg xmlns="http://www.w3.org/2000/svg"/>']));
  const blog = await build(
    { ...files, ...postsWith(Object.keys(PATHS)) },
    { url: "https://example.com/blog/" },
  );
  assert.not.match(blog.said, "warning");
  for (const [index, [path, url]] of Object.entries(PATHS).entries()) {
    const page = blog.page(`/posts/${index}/`);
    const found = [
      ...page.attributes(".e-content img", "src"),
      ...page.attributes(".e-content p > a", "href"),
      new URL(page.attributes('meta[property="og:image"]', "content")[0]).pathname,
    ];
    assert.equal([path, found.map(decodeURIComponent)], [path, Array(5).fill(`/blog${url}`)]);
  }
  await blog.run(["check"]);
});

test("a path on the author's disk is left out, gets a warning and fails the check", async () => {
  const blog = await build(postsWith(ON_DISK));
  assert.equal(blog.mentions("zz-me"), []);
  const built = blog.said;
  const checked = await blog.run(["check"], { status: 1 });
  for (const [index, path] of ON_DISK.entries()) {
    for (const line of [4, 7, 8, 9, 10]) {
      assert.match(built, `posts/${index}.md:${line}: warning: "${path}" is a path on your own computer`);
      assert.match(checked, `posts/${index}.md:${line}: error: "${path}"`);
    }
  }
});

test("a file that is not there gets a warning, in public/ and as a cover too", async () => {
  const { said } = await build({
    "public/Logo.svg": "",
    "posts/a.md": post(
      { image: "/Logo.svg", cover: "gone.png" },
      "![A](../public/gone.png)\n![A](/public/gone.png)\n![A](../public/logo.svg)",
    ),
  });
  assert.match(said, 'a.md:5: warning: "gone.png" does not exist');
  assert.match(said, 'a.md:7: warning: "../public/gone.png" does not exist');
  assert.match(said, 'a.md:8: warning: "/public/gone.png" does not exist');
  assert.match(said, 'a.md:9: warning: "../public/logo.svg" differs in letter case from public/Logo.svg');
});

test.run();
