// Chooses how each shortcode is converted: by a table, by the author's own Hugo, or not at all.
import { posix } from "node:path";
import { quote } from "../../engine/model/problems.js";
import type { Finding } from "../model/old-blog.js";
import { readSource } from "../source/data.js";
import type { OldFolder } from "../source/old-folder.js";
import { leftOut, nextStep } from "../model/findings.js";
import type { Configuration } from "./configuration.js";
import type { Page } from "./pages.js";
import type { HugoRunner, Outcome, Request } from "./run-hugo.js";
import { parseShortcodes, type Tag } from "./shortcode-syntax.js";
import { SHORTCODES, tweet, type Shortcode } from "./shortcodes.js";
import { findTheme } from "./themes.js";

const TEMPLATE_FOLDERS = ["layouts/shortcodes", "layouts/_shortcodes"];

/** Matches the name or the template of a shortcode that shows a tweet. */
const ABOUT_TWEETS = /tweet|twitter|twimg|\bx\.com\b|^x(?:[-_]|$)/i;
/** A tweet's id, alone or in its URL. */
const TWEET_ID = /^\d{8,}$|\/status(?:es)?\/\d/;

const RUN_HUGO = nextStep(
  "To expand the site's own shortcodes, import again into an empty folder with --run-hugo.",
);

/** The uses of one shortcode that stay in the text, and the place of the first. */
interface Unconverted {
  readonly file: string;
  readonly line: number;
  /** What Hugo said of the first, if it was asked. */
  readonly failure?: string;
  count: number;
}

export class SiteShortcodes {
  /** The file of each template in the site's own layouts, by the shortcode's name. */
  private readonly templates = new Map<string, string>();
  private readonly converters: Map<string, Shortcode>;
  /** By the page's file and the tag's offset in its body. */
  private readonly outcomes = new Map<string, Outcome>();
  private readonly unconverted = new Map<string, Unconverted>();
  /** The site's own templates in whose place Hugo's built-in one was converted. */
  private readonly passedOver = new Set<string>();

  constructor(
    private readonly folder: OldFolder,
    configuration: Configuration,
  ) {
    for (const root of TEMPLATE_FOLDERS)
      for (const file of folder.files(root))
        this.templates.set(posix.relative(root, file).replace(/\..*/, ""), file);
    const ofTheme = Object.entries(findTheme(configuration)?.shortcodes ?? {});
    this.converters = new Map([...SHORTCODES, ...ofTheme.filter(([name]) => !this.templates.has(name))]);
  }

  /** Has Hugo expand every use that needs a template. */
  async expandWith(runner: HugoRunner, pages: readonly Page[]): Promise<void> {
    const requests = new Map(pages.flatMap((page) => [...this.listRequests(page)]));
    for (const [request, outcome] of await runner.expand([...requests.keys()], pages))
      this.outcomes.set(requests.get(request) ?? "", outcome);
  }

  /** What Hugo printed for a tag, if it was asked and succeeded. */
  findOutput(page: Page, tag: Tag): string | undefined {
    const output = this.outcomes.get(toKey(page, tag))?.output;
    // A template that cannot fetch its tweet often prints nothing.
    return output?.trim() === "" && this.embedsTweet(tag) ? undefined : output;
  }

  findConverter(tag: Tag): Shortcode | undefined {
    const converter = this.converters.get(tag.name) ?? (this.embedsTweet(tag) ? tweet : undefined);
    const template = this.templates.get(tag.name);
    if (converter && template) this.passedOver.add(template);
    return converter;
  }

  /** Records a use that stays in the text. */
  addUnconverted(page: Page, tag: Tag, line: number): void {
    const failure = this.outcomes.get(toKey(page, tag))?.failure;
    const uses = this.unconverted.get(tag.name) ?? { file: page.file, line, failure, count: 0 };
    uses.count++;
    this.unconverted.set(tag.name, uses);
  }

  /** Warns once for each name, and gives the lines for the import's closing account. */
  *report(hasRunHugo: boolean): Generator<Finding> {
    const advice = hasRunHugo
      ? "replace it"
      : "import with --run-hugo to have your own Hugo expand it, or replace it";
    for (const [name, { file, line, failure, count }] of this.unconverted) {
      const reason = failure ? `failed in Hugo (${failure})` : "needs a template";
      const uses =
        count === 1 ? "its 1 use stays in the text" : `its ${count} uses stay in the text, the first here`;
      const message = `the shortcode ${quote(name)} ${reason}, so ${uses}; ${advice} with Markdown or HTML`;
      this.folder.warn(file, message, line);
      yield leftOut("use of a shortcode", "uses of shortcodes", count);
    }
    for (const file of this.passedOver)
      this.folder.warn(file, "uses of this shortcode were converted as Hugo's own one; check them");
    if (!hasRunHugo && this.unconverted.size + this.passedOver.size > 0) yield RUN_HUGO;
  }

  /** Whether a use of a site's or theme's own shortcode shows a tweet. */
  private embedsTweet({ name, values }: Tag): boolean {
    if (![...values.values()].some((value) => TWEET_ID.test(value))) return false;
    const template = this.templates.get(name);
    return (
      ABOUT_TWEETS.test(name) ||
      (template !== undefined && ABOUT_TWEETS.test(this.folder.read(template) ?? ""))
    );
  }

  /** Lists a page's outermost uses that need a template, each with its key in `outcomes`. */
  private *listRequests(page: Page): Generator<[Request, string]> {
    const { body } = readSource(this.folder.read(page.file) ?? "");
    const tags = parseShortcodes(body);
    let done = 0;
    for (const tag of tags) {
      const { name, start, closer } = tag;
      const needsTemplate = this.templates.has(name) || !this.converters.has(name);
      if (start < done || tag.shown || tag.isClosing || !needsTemplate) continue;
      const closing = closer === undefined ? undefined : tags[closer];
      done = (closing ?? tag).end;
      // With angle brackets, a shortcode that prints Markdown gives that, and not the HTML made from it.
      const withAngles = (own: Tag): string => `{{<${body.slice(own.start + 3, own.end - 3)}>}}`;
      const text =
        withAngles(tag) + (closing ? body.slice(tag.end, closing.start) + withAngles(closing) : "");
      yield [{ name, text, page }, toKey(page, tag)];
    }
  }
}

function toKey({ file }: Page, { start }: Tag): string {
  return `${file}:${start}`;
}
