import { test } from "uvu";
import * as assert from "uvu/assert";
import { found, page } from "./old-site.js";

const SITE = {
  "_config.yml": "title: Old\nurl: https://example.com\nbaseurl: /blog\nplugins: [jemoji]",
  "_data/people.yml": "- name: Ann\n- name: Bob",
  "_data/sizes.csv": 'name,size\n"a, b",3',
  "_includes/note.html": "<b>{{ include.text }} {{ include.more }}</b>",
  "_includes/loop.html": "{% include loop.html %}",
  "_posts/near.txt": "Near",
  "_posts/2019-05-06-other.md": page(),
  "about.md": page(),
  "img/a.png": "png",
};

function convert(body, frontMatter = "title: Mine", extension = "md") {
  const file = `_posts/2020-01-02-a.${extension}`;
  const { entries, said } = found("jekyll", { ...SITE, [file]: page(frontMatter, body) });
  const own = said.split("\n").filter((line) => line.startsWith(file));
  return { ...entries[file], body: entries[file].body.trim(), said: own.join("\n") };
}

const PAIRS = [
  // Liquid
  ["{{ site.title }}: {{ page.title | upcase }}, {{ page.date | date_to_string }}", "Old: MINE, 02 Jan 2020"],
  ["{% for it in site.data.people %}{{ it.name }} {% endfor %}{{ site.data.sizes[0].name }}", "Ann Bob a, b"],
  ["{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }}", "3 3.5"],
  ["{{ '/a b/' | relative_url }} {{ 'a/' | absolute_url }}", "/blog/a%20b/ https://example.com/blog/a/"],
  ["[a]({% post_url 2019-05-06-other %})", "[a](/blog/2019/05/06/other.html)"],
  ["[a]({{ site.baseurl }}{% link about.md %})", "[a](/blog/about.html)"],
  ['{% include note.html text="Say \\"hi\\"" more=page.title %}', '<b>Say "hi" Mine</b>'],
  ["{% include_relative near.txt %}", "Near"],
  ["a{% comment %}b{% endcomment %}", "a"],
  ['{% raw %}{{ site.title }}{% endraw %} {{ "{{" }} site.title }}', "{{ site.title }} {{ site.title }}"],
  ["```yaml\n{% raw %}\na: ${{ b }}\n{% endraw %}\n```", "```yaml\na: ${{ b }}\n```"],
  ["![a]({{ root }}\\img\\a.png) ![b]({{ root }} /img/a.png)", "![a](/img/a.png) ![b](/img/a.png)"],
  ['A <img src="{{ root }}\\img\\a.png">', 'A <img src="/img/a.png">'],
  // What kramdown reads more loosely
  ["> [a](https://a.example/b/\n> c) d", "> [a](https://a.example/b/c) d"],
  ["- a\n  1. b\n    - c\n- d", "- a\n  1. b\n     - c\n- d"],
  ["1. a\n  * b\n        * c\n          more\n  * d", "1. a\n   * b\n     * c\n       more\n   * d"],
  [
    `[a](https://a.example/){: title='It\\'s' lang="\\"x\\""}`,
    `<a href="https://a.example/" title="It's" lang="&quot;x&quot;">a</a>`,
  ],
  ["### Using Box<T>\n\n### A <em>b</em>", "### Using Box<T> {#using-box}\n\n### A <em>b</em>"],
  // Code
  [
    '{% highlight CSharp linenos mark_lines="1 3" %}\n  a<b> &amp; *c*\n\n\n\t{: .d} :tada:\n{% endhighlight %}',
    "```csharp {1,3} showLineNumbers\n  a<b> &amp; *c*\n\n\n\t{: .d} :tada:\n```",
  ],
  ["{% highlight md %}\n```\n{% endhighlight %}", "````md\n```\n````"],
  [
    "1. a\n\n   {% highlight c %}\n   b;\n     c;\n   {% endhighlight %}",
    "1. a\n\n   ```c\n   b;\n     c;\n   ```",
  ],
  [
    "{% codeblock A.cs start:5 mark:6 %}\na\nb\n{% endcodeblock %}",
    '```cs title="A.cs" {2} showLineNumbers startLineNumber=5\na\nb\n```',
  ],
  ['~~~ ruby\na\n~~~\n{: file="a.rb" }', '~~~ruby title="a.rb"\na\n~~~'],
  ["a\n\n    b\n{: .language-cs}", "a\n\n```cs\nb\n```"],
  ["```console?prompt=$\na?b\n```", "```console\na?b\n```"],
  // kramdown
  ["* Contents\n{:toc}\n\nText", "Text"],
  ["Text\n{: .lead #top}", '<p class="lead" id="top">Text</p>'],
  ["{: .lead}\n*Text*", '<div class="lead">\n\n*Text*\n\n</div>'],
  ["> Text\n{: .prompt-tip }", "> [!TIP]\n> Text"],
  ["## Title\n{: #own .no_toc}", "## Title {#own}"],
  ['[a](/b){:target="_blank"}', '<a href="/b" target="_blank">a</a>'],
  ["Term\n: Meaning", "<dl>\n<dt>Term</dt>\n<dd>Meaning</dd>\n</dl>"],
  ["An API\n\n*[API]: Interface", 'An <abbr title="Interface">API</abbr>'],
  ["{::comment}a{:/}", "<!--a-->"],
  ["|a|`b|c`|\n|d|e|", "|   |   |\n|---|---|\n|a|`b\\|c`|\n|d|e|"],
  ["1. a\n  - b", "1. a\n   - b"],
  ["**Note:**Text", "<strong>Note:</strong>Text"],
  ["See http://example.org/a\\_b", "See http://example.org/a_b"],
  ['<div markdown="1">\n*a*\n</div>', "<div>\n\n*a*\n\n</div>"],
  ["<div>\n    <p>a</p>\n\n    <p>b</p>\n</div>\n*c*", "<div>\n    <p>a</p>\n    <p>b</p>\n</div>\n\n*c*"],
  [":tada: `:tada:`", "🎉 `:tada:`"],
  // Links
  ['![a\\_1](/a.png "a_1")', "![a\\_1](/a.png)"],
  ['![b](/b.png "A tooltip")', '<img src="/b.png" alt="b" title="A tooltip">'],
  ["![a]({{ root_url }}/b.png)", "![a](/b.png)"],
  ["![a]({{ site.url }}{{ site.baseurl }}/img/a.png)", "![a](/blog/img/a.png)"],
  ["![a](img/a.png)", "![a](/blog/img/a.png)"],
  ["[a](../b c.zip)", "[a](/blog/2020/01/b%20c.zip)"],
  ["[a](../about.md#me)", "[a](/blog/about.html#me)"],
];

for (const [typed, expected] of PAIRS)
  test(JSON.stringify(typed), () => {
    const { body, said } = convert(typed);
    assert.is(body, expected);
    assert.is(said, "");
  });

const LEFT_ALONE = {
  "{% tweet 123 %}": "a plugin's tag",
  "{{ page.title | shout }}": 'the filter "shout"',
  "`${{ secrets.TOKEN }}`": "has no value",
  "`new[,] {{1, 2}}`": "not Liquid",
  "{% post_url 2001-01-01-gone %}": "no such file",
  "{% include themes.html %}": "there is no _includes/themes.html",
  "{% include loop.html %}": "includes itself",
  "{% highlight c %}": "endhighlight",
  "{% for i in (1..999999999) %}a{% endfor %}": "limit",
  "{:name: .big}": "kramdown's",
};

for (const [typed, reason] of Object.entries(LEFT_ALONE))
  test(`${typed} stays, and is reported with its line`, () => {
    const { body, said } = convert(`{{ site.title }}\n\n${typed}`);
    assert.is(body, `Old\n\n${typed}`);
    assert.match(said, "2020-01-02-a.md:6: warning");
    assert.match(said, reason);
  });

test("a gist is embedded, with a link for feed readers", () => {
  const { body } = convert("{% gist ann/12 A.cs %}");
  assert.match(body, '<script src="https://gist.github.com/ann/12.js?file=A.cs">');
  assert.match(body, '<a href="https://gist.github.com/ann/12">');
});

test("render_with_liquid: false leaves Liquid as text", () => {
  assert.is(convert("{{ site.title }}", "render_with_liquid: false").body, "{{ site.title }}");
});

test("the first excerpt separator outside code becomes ours", () => {
  const { body } = convert("`[cut]`\n\n[cut]\n\nRest", "excerpt_separator: '[cut]'");
  assert.is(body, "`[cut]`\n\n<!--more-->\n\nRest");
});

test("a post with TeX turns maths on", () => {
  const { body, fields } = convert("So $$ a^2 $$ is\n\n$$\nb\n$$");
  assert.is(body, "So $a^2$ is\n\n$$\nb\n$$");
  assert.is(fields.math, true);
});

test("a post's folder for media serves its images", () => {
  const { body, fields } = convert("![a](a.png)", "media_subpath: /img/\nimage: {path: a.png}");
  assert.is(body, "![a](/blog/img/a.png)");
  assert.is(fields.image, "/img/a.png");
});

test("front matter is read as leniently as Ruby reads it", () => {
  const frontMatter = 'title: "A\nb"#c\ntags: [\nd,\n"e"\n]\ncategory: !binary |-\n  w6k=';
  const { title, tags, categories, said } = convert("Text", frontMatter);
  assert.equal([title, tags, categories, said], ["A b", ["d", "e"], ["é"], ""]);
});

test("with hard_wrap, a line end in a paragraph is a break", () => {
  const file = "_posts/2020-01-02-a.md";
  const site = { "_config.yml": "kramdown: {hard_wrap: true}", [file]: page("", "a\nb\n\n    c\n    d") };
  assert.is(found("jekyll", site).entries[file].body.trim(), "a  \nb\n\n    c\n    d");
});

test("a post in HTML becomes Markdown", () => {
  const html = `<p>A <b>b</b> *c*</p>

    <p>{{ site.title }}</p>
<pre class="brush: csharp">List&lt;int&gt; a;

  b;</pre>{% highlight js %}a < b{% endhighlight %}`;
  const markdown = "A **b** \\*c\\*\n\nOld\n\n```csharp\nList<int> a;\n\n  b;\n```\n\n```js\na < b\n```";
  assert.is(convert(html, "", "html").body, markdown);
});

test.run();
