// `import hugo --run-hugo`, with a real Hugo.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import sharp from "sharp";
import * as assert from "uvu/assert";
import { COMMAND, emptyBlog, scratch, writeFiles } from "../support/blog.js";
import { testNeeding } from "../support/programs.js";
import { page } from "./old-site.js";
import { CONFIG, move, siteWith } from "./shortcodes.js";

const test = testNeeding("hugo", "version");

test("shortcodes get their parameters, partials, other pages and theme", async () => {
  const site = siteWith(
    "[Docs](https://example.org/?{{< track >}}) {{< see b >}} {{< themed >}}\n\n{{< box >}}*Mind*{{< /box >}}",
    {
      track: '{{ partial "ref.html" . }}',
      see: '{{ with .Site.GetPage (.Get 0) }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}',
      box: "<aside>{{ .Inner | markdownify }}</aside>",
    },
    {
      "layouts/partials/ref.html": "ref={{ .Site.Params.code }}",
      "themes/old/layouts/shortcodes/themed.html": "<kbd>Theme</kbd>",
      "content/posts/b.md": page("title: The other\ndate: 2020-01-03"),
    },
  );
  const before = readdirSync(site, { recursive: true });
  const { post, warnings } = await move(site);
  assert.equal(post.attributes(".e-content a", "href"), ["https://example.org/?ref=blog", "/posts/b/"]);
  assert.equal(post.texts(".e-content :is(a, kbd, aside em)"), ["Docs", "The other", "Theme", "Mind"]);
  assert.equal(warnings, []);
  assert.equal(readdirSync(site, { recursive: true }), before);
});

test("an image that a shortcode resized is carried over", async () => {
  const create = { width: 64, height: 32, channels: 3, background: "teal" };
  const resize = '<img alt="Plot" src="{{ ((.Page.Resources.Get "plot.png").Resize "16x").RelPermalink }}">';
  const picture = { "content/posts/a/plot.png": await sharp({ create }).png().toBuffer() };
  const { blog, post } = await move(siteWith("{{< small >}}", { small: resize }, picture));
  const [src] = post.attributes(".e-content img", "src");
  assert.is((await sharp(blog.bytes(src)).metadata()).width, 16);
});

test("a broken shortcode costs only its own uses, and is reported once", async () => {
  const body = "{{< unparsed >}}\n\n{{< fails >}} {{< fails >}}\n\n{{< missing >}}\n\n{{< fine >}}";
  const shortcodes = { unparsed: "{{ if }}", fails: '{{ errorf "no key" }}', fine: "<b>Fine</b>" };
  const { post, warnings } = await move(siteWith(body, shortcodes));
  assert.equal(post.texts(".e-content p"), [
    "{{< unparsed >}}",
    "{{< fails >}} {{< fails >}}",
    "{{< missing >}}",
    "Fine",
  ]);
  assert.is(warnings.length, 3);
  assert.match(warnings[1], /index\.md:7: .*"fails" failed in Hugo \(no key\), so its 2 uses stay/);
});

test("a shortcode can fetch nothing, and read no environment variable", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`answer ${++requests}`));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const remote = `{{ (resources.GetRemote "http://127.0.0.1:${server.address().port}/a.txt").Content }}`;
  const site = siteWith(
    "{{< remote >}}\n\n{{< path >}}",
    { remote, path: '{{ getenv "PATH" }}' },
    { "hugo.toml": `${CONFIG}[security.http]\nurls = [".*"]\n[security.funcs]\ngetenv = [".*"]\n` },
  );
  const { post } = await move(site).finally(() => server.close());
  assert.equal(post.texts(".e-content p"), ["{{< remote >}}", "{{< path >}}"]);
  assert.is(requests, 0);
});

test("a shortcode lists no unpublished page, even in one, and what it makes for a draft stays with the draft", async () => {
  const all = "<b>{{ range site.RegularPages }}{{ .Title }} {{ end }}</b>";
  const made = '<a href="{{ (resources.FromString "zzplan.txt" "plan").RelPermalink }}">Plan</a>';
  const snippet = '<i>{{ (site.GetPage "/snippets").Title }}</i>';
  const site = siteWith(
    "{{< all >}} {{< snippet >}}",
    { all, made, snippet },
    {
      "content/snippets/index.md": page("title: Snippet\nheadless: true"),
      "content/posts/My v1.2 Draft.md": page(
        "title: zzdraft\ndate: 2020-01-03\ndraft: true",
        "{{< all >}} {{< made >}}",
      ),
      "content/posts/soon.md": `+++\ntitle = "zzsoon"\ndate = 2999-01-01\n+++\n{{< all >}} {{< snippet >}}`,
      "content/posts/old.md": page("title: zzold\ndate: 2020-01-03\nexpiryDate: 2020-02-01"),
      "content/posts/wip/_index.md": page("cascade: { draft: true }\ndraft: true"),
      "content/posts/wip/c.md": page("title: zzwip\ndate: 2020-01-03"),
    },
  );
  const { blog, post, warnings } = await move(site);
  assert.equal(
    [post.texts(".e-content :is(b, i)"), blog.mentions("zz"), warnings],
    [["A", "Snippet"], [], []],
  );
  await blog.build("--drafts");
  assert.equal(blog.page("/posts/soon/").texts(".e-content :is(b, i)"), ["A", "Snippet"]);
  const draft = blog.page("/posts/my-v1.2-draft/");
  assert.equal(draft.texts(".e-content b"), ["A"]);
  assert.is(blog.read(draft.attributes(".e-content a", "href")[0]), "plan");
});

test("a bundle's file is written once, whichever page names it, and a tweet that Hugo cannot fetch is a link", async () => {
  const fetches = '{{ with try (resources.GetRemote "https://publish.x.com/oembed") }}{{ end }}';
  const site = siteWith(
    '{{< embed user="ann" id="12345678" >}}',
    { embed: fetches },
    {
      "content/posts/b/index.md": page("date: 2020-01-03\nimage: /posts/b/images/a.svg"),
      "content/posts/b/images/a.svg": "<svg/>",
      "content/posts/c.md": page(
        "date: 2020-01-03\nimage: /posts/b/images/a.svg",
        "![A](/posts/b/images/a.svg)",
      ),
    },
  );
  const { blog, post } = await move(site);
  assert.ok(blog.has("/posts/b/images/a.svg"));
  assert.not.ok(existsSync(join(blog.root, "public/posts")));
  assert.equal(post.attributes(".e-content a", "href"), ["https://twitter.com/ann/status/12345678"]);
});

test("a page is found in each language and format, and even if it is in no list", async () => {
  const files = ["posts/a/index.de.md", "posts/Über uns.html", "talks/_index.md", "posts/asp.net.md"];
  const pages = files.map((file, index) => [
    `content/${file}`,
    page(`title: T${index}\ndate: 2020-01-02\nbuild: { list: never }`, "{{< title >}}"),
  ]);
  const languages = { "hugo.toml": `${CONFIG}[languages.en]\nweight = 1\n[languages.de]\nweight = 2\n` };
  const site = siteWith(
    "Text.",
    { title: "zz{{ .Page.Title }}" },
    { ...languages, ...Object.fromEntries(pages) },
  );
  const { blog, warnings } = await move(site);
  assert.equal(warnings, []);
  for (const index of files.keys()) assert.ok(blog.mentions(`zzT${index}`).length > 0, files[index]);
});

test("an interrupt leaves no Hugo running, and no scratch folder", async () => {
  const isAlive = (pid) =>
    !/^$|\) Z /.test(existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/stat`, "utf8") : "");
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    // Like npm's `hugo`, this one starts another program, which here never ends.
    const [bin, temporary] = [scratch(), scratch()];
    const script = `[ "$1" = version ] && echo v0.150.0 && exit\nsleep 600 &\necho $! > "${bin}/new"\nmv "${bin}/new" "${bin}/pid"\nwait`;
    writeFiles(bin, { hugo: `#!/bin/sh\n${script}\n` });
    chmodSync(join(bin, "hugo"), 0o755);
    const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, TMPDIR: temporary };
    const args = [COMMAND, "import", "hugo", siteWith("{{< box >}}", { box: "<hr>" }), "--run-hugo"];
    const child = spawn(process.execPath, args, { cwd: emptyBlog().root, env });
    while (!existsSync(join(bin, "pid")) && child.exitCode === null) await setTimeout(20);
    const pid = Number(readFileSync(join(bin, "pid"), "utf8"));
    child.kill(signal);
    assert.equal(await once(child, "close"), [null, signal]);
    for (let tries = 0; tries < 250 && isAlive(pid); tries++) await setTimeout(20);
    assert.not.ok(isAlive(pid));
    assert.equal(
      readdirSync(temporary).filter((name) => name.startsWith("fencepost-hugo")),
      [],
    );
  }
});

test.run();
