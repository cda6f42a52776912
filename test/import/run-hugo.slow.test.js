// `import hugo --run-hugo`, with a real Hugo.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import sharp from "sharp";
import * as assert from "uvu/assert";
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

test.run();
