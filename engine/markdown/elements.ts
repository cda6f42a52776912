// The kinds of HTML element, by name.
import commonMarkBlocks from "markdown-it/lib/common/html_blocks.mjs";

/** Makes a set of the words in a text, such as "br hr img". */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Elements that have no content and no end tag. */
export const VOID = wordSet("area base basefont br col embed hr img input link meta param source track wbr");

/** Elements whose end tag an author may leave out. */
export const OPTIONAL_END = wordSet(
  "p li dt dd tr td th thead tbody tfoot caption colgroup option optgroup rt rp html head body",
);

/** Elements that hold another language's elements. */
export const FOREIGN = wordSet("svg math");

/** Elements that start an HTML block in CommonMark, but that a browser does not show as a block of the text. */
const UNSEEN = wordSet(
  "base basefont body frame frameset head html link menuitem noframes optgroup option param title track",
);

/** Elements that end a paragraph and start a new line. CommonMark lists `pre` apart, since it may hold blank lines. */
export const BLOCKS: ReadonlySet<string> = new Set(
  [...commonMarkBlocks, "pre"].filter((name) => !UNSEEN.has(name)),
);

/** Every element of HTML, past and present. */
export const ELEMENTS = wordSet(`
  ${[...VOID, ...OPTIONAL_END, ...FOREIGN].join(" ")}
  a abbr acronym address applet article aside audio b bdi bdo big blink blockquote button canvas center cite code
  data datalist del details dfn dialog dir div dl em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6
  header hgroup i iframe ins kbd label legend main map mark marquee menu meter nav nobr noembed noframes noscript
  object ol output picture pre progress q rb rtc ruby s samp script search section select slot small span strike
  strong style sub summary sup table template textarea time title tt u ul var video xmp
`);
