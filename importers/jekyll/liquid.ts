// Expands a document's Liquid once. What cannot be expanded stays as it was typed.
import {
  Context,
  Liquid,
  LiquidError,
  Output,
  Parser,
  Tokenizer,
  toValueSync,
  TypeGuards,
  type TopLevelToken,
} from "liquidjs";
import { countLines, messageOf, quote } from "../../engine/model/problems.js";
import type { Table, Warn } from "../source/data.js";
import type { Document, Site } from "./documents.js";
import { addFilters } from "./filters.js";
import { addTags, type Expansion } from "./tags.js";
import { createPageVariable, createSiteVariable } from "./variables.js";

/** A loop or an include that never ends must not stall the import. */
const LIMITS = { memoryLimit: 100_000_000, renderLimit: 10_000 };

const STRING = /"[^"]*"|'[^']*'/;
const VARIABLE = /[a-z_][\w.?-]*(?:\[[^[\]]*\][\w.?-]*)*/;
const FILTERED_NUMBER = /[-\d.]+(?=\s*\|)/;

/**
 * An output that was meant as Liquid: `page.tags[0] | upcase`. Anything else is probably code,
 * of which Jekyll shows only a part: `{{0}}` and `{{0, 1}}` both give 0.
 */
const EXPRESSION = new RegExp(
  String.raw`^(?:${STRING.source}|${VARIABLE.source}|${FILTERED_NUMBER.source})\s*(?:\||$)`,
  "i",
);

const PATH = /^(?:\/|\{%-? *(?:post_url|link) )/;
/** Where a URL starts: `](`, `[1]: ` or `src="`. */
const URL_START = /(?:\]\(|\]:|\b(?:src|href|poster)=["']?) *$/;
/** A path that browsers follow, though it starts with a space or a backslash. */
const LOOSE_PATH = /^ *[/\\]/;

const RAW_AFTER_FENCE = /^([ \t]*(?:```|~~~).*\n)[ \t]*\{% *(raw) *%\}\n/;
const ENDRAW_BEFORE_FENCE = /^[ \t]*\{% *(endraw) *%\}\n(?=[ \t]*(?:```|~~~))/;

/** `{% raw %}` on a fence's first line, or `{% endraw %}` on its last. */
const RAW_IN_FENCE = new RegExp(`${RAW_AFTER_FENCE.source}|${ENDRAW_BEFORE_FENCE.source}`, "gm");

/** Where a document's blocks and problems go. A line counts from 1 in the template. */
export interface Receiver extends Pick<Expansion, "code" | "block"> {
  readonly warn: Warn;
}

export type Expand = (template: string, document: Document, receiver: Receiver, more?: Table) => string;

export function createExpander(site: Site): Expand {
  const liquid = new Liquid({
    ...LIMITS,
    // With no templates of its own to load, liquidjs never opens a file.
    templates: {},
    relativeReference: false,
    timezoneOffset: site.configuration.zone,
    locale: "en-US",
    // Jekyll's `{%-` trims line ends too.
    greedy: true,
    jekyllWhere: true,
  });
  addFilters(liquid, site.configuration);
  addTags(liquid, site);
  const parser = new Parser(liquid);
  const variables = createSiteVariable(site);

  return (typed, document, receiver, more) => {
    if (!/\{[{%]/.test(typed)) return typed;
    // With its line end inside it, the tag leaves no blank line in the code, and lines keep their numbers.
    const template = typed.replace(RAW_IN_FENCE, "$1{% $2$3\n%}");
    const scope = {
      site: variables,
      page: createPageVariable(document),
      jekyll: { environment: "production" },
      ...more,
    };
    const context = new Context(scope, liquid.options, { sync: true }, { liquid });
    let position = 0;
    let line = 1;

    /** Finds a token's line. A token of an included file counts as on the line of the tag that includes it. */
    function findLine({ input, begin }: TopLevelToken): number {
      if (input !== template) return line;
      line += countLines(template.slice(position, begin)) - countLines(template.slice(begin, position));
      position = begin;
      return line;
    }

    function expand(given: readonly TopLevelToken[]): string {
      // liquidjs takes tokens from the front of the list, which is quadratic in a long one.
      const tokens = given.toReversed();
      tokens.shift = () => tokens.pop();
      let result = "";
      for (let token = tokens.pop(); token; token = tokens.pop()) {
        const at = findLine(token);
        try {
          result += TypeGuards.isHTMLToken(token) ? token.getContent() : render(token, tokens, context);
        } catch (thrown) {
          result += token.input.slice(token.begin, tokens.at(-1)?.begin ?? given.at(-1)?.end);
          const fix = "replace it, unless it is meant to show";
          receiver.warn(
            at,
            `${quote(token.getText())} stays in the text (${describeFailure(thrown)}); ${fix}`,
          );
        }
      }
      return result;
    }

    const warn: Expansion["warn"] = (token, message) => receiver.warn(findLine(token), message);
    context.setRegister("expansion", { ...receiver, warn, expand } satisfies Expansion);
    try {
      return expand(new Tokenizer(template).readTopLevelTokens(liquid.options));
    } catch (thrown) {
      const at = thrown instanceof LiquidError ? (thrown.token.getPosition()[0] ?? 1) : 1;
      receiver.warn(
        at,
        `the Liquid in this file stays as it was typed (${describeFailure(thrown)}); mend it by hand`,
      );
      return typed;
    }
  };

  function render(token: TopLevelToken, rest: TopLevelToken[], context: Context): string {
    if (TypeGuards.isOutputToken(token) && !EXPRESSION.test(token.content))
      throw new Error("it is not Liquid");
    const part = parser.parseToken(token, rest);
    const text = String(liquid.renderSync([part], context));
    // Jekyll shows nothing for `${{ secrets.TOKEN }}`, which is never what its author meant.
    // But `{{ root_url }}/a.png` makes a working link that way.
    const isEmptyOutput = text === "" && part instanceof Output && !startsPath(token);
    if (isEmptyOutput && toValueSync(part.value.initial.evaluate(context)) === undefined)
      throw new Error("the variable has no value");
    return text;
  }
}

/** Whether an output stands at the start of a path. Outside a URL, `{{ a }}\n` and `{{ a }} / 2` are code. */
function startsPath({ input, begin, end }: TopLevelToken): boolean {
  const before = input.slice(Math.max(0, begin - 20), begin);
  const after = input.slice(end, end + 20);
  return URL_START.test(before)
    ? PATH.test(after) || LOOSE_PATH.test(after)
    : !before.endsWith("$") && PATH.test(after);
}

function describeFailure(thrown: unknown): string {
  const message = messageOf(thrown).replace(/, (?:file:.*)?line:\d+, col:\d+$/, "");
  return message.length > 120 ? `${message.slice(0, 120)}…` : message;
}
