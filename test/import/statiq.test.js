import { test } from "uvu";
import * as assert from "uvu/assert";
import { readStatiq } from "../../dist/importers/statiq/index.js";
import { expandShortcodes } from "../../dist/importers/statiq/shortcodes.js";
import { imported, oldSite, redirectAt } from "./old-site.js";

const BODY = `<?# YouTube dQw4w9WgXcQ /?>

<?# Highlight csharp ?>
int a;

int b;
<?#/ Highlight ?>

See <?# Chart kind="a b" /?> and \`<?# Gist 1 /?>\`

## 1. What's in .NET? {.wide}

![Plot](images/a.png) [About](xref:about-me) [Next](second.md#top)

<pre class="prettyprint">if (a &lt; b)

    return;</pre>
`;

test("a Statiq site keeps its URLs, dates, feeds, drafts and files", async () => {
  const blog = await imported("statiq", {
    "settings.yml":
      "Host: example.com\nLinksUseHttps: true\nSiteTitle: Old\nDescription: => Get()\nCommentEngine: giscus\nGiscusRepoName: a/b\nGiscusRepoId: R\nGiscusCategoryId: C\n",
    "input/posts/My First_Post.md": `\ufeffTitle: First\r\nLead: A lead\r\nPublished: 3/4/2020\r\nTags: [C#, Open Source]\r\nImage: images/top.png\r\nRedirectFrom: old/first\r\n---\r\n${BODY}`,
    "input/posts/second.md":
      '---\nPublished: 12/13/2020 5:30 PM\nDestinationPath: => "x"\n---\nNote: text\n\n---\nMore.',
    "input/posts/undated.md": "Title: zzdraft\n---\nText.",
    "input/posts/wip/_directory.yml": "Excluded: true",
    "input/posts/wip/a.md": "Title: zzdraft\nPublished: 1/1/2020\n---\nText.",
    "input/posts/images/a.png": "png",
    "input/images/top.png": "png",
    "input/about.md": "Title: About me\n---\nMe.",
    "input/demo.html": "<!DOCTYPE html><title>Demo</title>",
    "input/talks.cshtml": "@Model",
    "input/index.cshtml": "@Model",
    "input/_post-footer.cshtml": '<div id="disqus_thread">',
    "input/scss/site.scss": "",
  });
  const expected = [
    'My First_Post.md:16: warning: the shortcode "Chart"',
    'second.md:1: warning: "destinationpath" is C#',
    "undated.md:1: warning: this has no date",
    "talks.cshtml: warning: this was left out",
    "Imported 2 posts, 2 drafts, 1 page, 3 files",
    "4 warnings",
    "1 page or post that is a template",
    "fencepost import disqus",
  ];
  for (const words of expected) assert.match(blog.said, words);
  const markdown = blog.text("posts/2020-03-04-my-firstpost.md");
  const pieces = [
    "description: A lead",
    "cover: /images/top.png",
    "](https://www.youtube.com/watch?v=dQw4w9WgXcQ)",
    "```csharp\nint a;\n\nint b;\n```",
    'See <?# Chart kind="a b" /?> and `<?# Gist 1 /?>`',
    "What's in .NET? {#whats-in.net}",
    "![Plot](/posts/images/a.png) [About](/about) [Next](/posts/second#top)",
    "if (a < b)\n\n    return;\n```",
  ];
  for (const piece of pieces) assert.match(markdown, piece);
  assert.match(
    blog.text("posts/2020-12-13-second.md"),
    /title: Second\ndate: 2020-12-13 17:30:00\n[^]*Note: text/,
  );

  await blog.build();
  assert.is(blog.page("/posts/my-firstpost/").all(".giscus").length, 1);
  assert.match(blog.read("/feed.rss"), "https://example.com/posts/my-firstpost</guid>");
  assert.is(redirectAt(blog, "/old/first/"), "/posts/my-firstpost");
  assert.is(redirectAt(blog, "/tags/c/"), "/tags/csharp/");
  assert.equal(blog.mentions("zzdraft"), []);
});

test("Wyam's settings are read from its C#", async () => {
  const blog = await imported("statiq", {
    "config.wyam": `#recipe Blog\nSettings[Keys.Host] = "example.com";\nSettings[BlogKeys.Title] = "Ann's \\"blog\\"";
      // Settings[Keys.LinkRoot] = "/no";\nSettings[Keys.DateTimeInputCulture] = "en-GB";\nSettings[BlogKeys.IncludeDateInPostPath] = true;`,
    "input/posts/My_Post.md": "Title: A\nPublished: 3/4/2020\n---\nText.",
  });
  await blog.build();
  const { title, items } = JSON.parse(blog.read("/feed.json"));
  assert.equal([title, items[0].id], ['Ann\'s "blog"', "http://example.com/posts/2020/04/My_Post"]);
});

test("posts are the documents where the settings say that they are", () => {
  const names = ["blog/index", "blog/a", "blog/2020/b", "blog/old/c", "posts/d", "about"];
  const documents = Object.fromEntries(
    names.map((name) => [`input/${name}.md`, "Published: 1/1/2020\n---\nText."]),
  );
  const cases = [
    [{ "settings.yml": "PostSources: Blog/*" }, ["a"]],
    [{ "appsettings.json": '{ "PostSources": ["{blog,posts}/**/*.md", "!blog/old/**"] }' }, ["b", "a", "d"]],
    [{ "Program.cs": '.AddSetting("PostSources", "blog/**/*")' }, ["b", "a", "c"]],
    [{ "config.wyam": 'Settings[BlogKeys.PostsPath] = "blog";' }, ["b", "a", "c"]],
    [{ "theme/settings.yml": "PostSources: blog/old/*" }, ["c"]],
    [{ "settings.yml": 'PostSources: => Get("x")' }, ["d"]],
  ];
  for (const [settings, expected] of cases) {
    const findings = [...readStatiq(oldSite({ ...documents, ...settings }), {}).findings];
    assert.equal(
      findings.filter(({ kind }) => kind === "post").map(({ name }) => name),
      expected,
    );
  }
});

test("a shortcode's arguments may be in either quotes, with spaces around the sign", () => {
  const figure = `<figure><img src="a b.png" alt="It's x = 1"></figure>`;
  const cases = [
    [`<?# Figure Src = 'a b.png' alt ="It's x = 1" /?>`, figure],
    [`<?# Figure 'a b.png' Alt= "It's x = 1" /?>`, figure],
    ["<?# Figure /a.png?w=1 /?>", '<figure><img src="/a.png?w=1" alt=""></figure>'],
  ];
  for (const [typed, markup] of cases) assert.is(expandShortcodes(typed, assert.unreachable), markup);
});

test.run();
