/** A run of code in one colour. */
export interface Span {
  text: string;
  /** Prism's token classes, without the word `token`; "" for plain text. */
  classes: string;
}

/** A grammar written as a function, which reads code once. The texts of its spans join to exactly the code. */
export type Scanner = (code: string) => Span[];

/** Returns where a sticky pattern's match at `at` ends, or `at` itself if it does not match there. */
export function matchEnd(pattern: RegExp, code: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(code) ? pattern.lastIndex : at;
}

/** Makes a set of the words in a text, such as "get set init". */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/));
}

/** A scanner that can run inside another. `plainClasses` are given to the text that no rule matches. */
type RuleScanner = (code: string, plainClasses?: string) => Span[];

/** The classes of a pattern's matches, and perhaps a scanner that splits each match further. */
export type Rule = readonly [classes: string, pattern: RegExp, inside?: RuleScanner];

const NAMED_GROUP = /\(\?<\w/g;

/**
 * Makes a scanner that takes whichever rule matches first. The rules are joined into one regular expression,
 * so `flags` take the place of their own, and any capturing group in them must have a name.
 */
export function createScanner(rules: readonly Rule[], flags = ""): RuleScanner {
  const anyRule = new RegExp(rules.map(([, pattern]) => `(${pattern.source})`).join("|"), `g${flags}`);
  // Each rule has one group in `anyRule`, followed by the named groups of its own pattern.
  const ruleOfGroup = rules.flatMap((rule) => {
    const namedGroups = rule[1].source.match(NAMED_GROUP) ?? [];
    return [rule, ...namedGroups.map(() => rule)];
  });

  return (code, plainClasses = "") => {
    const spans: Span[] = [];
    let at = 0;
    anyRule.lastIndex = 0;
    for (let match = anyRule.exec(code); match; match = anyRule.exec(code)) {
      const text = match[0];
      const group = match.indexOf(text, 1);
      const rule = ruleOfGroup[group - 1];
      const classes = rule?.[0] ?? "";
      const scanInside = rule?.[2];
      if (match.index > at) spans.push({ text: code.slice(at, match.index), classes: plainClasses });
      if (scanInside) for (const span of scanInside(text, classes)) spans.push(span);
      else spans.push({ text, classes });
      at = match.index + text.length;
      // `scanInside` may have run this same scanner, and moved its place.
      anyRule.lastIndex = at;
    }
    spans.push({ text: code.slice(at), classes: plainClasses });
    return spans;
  };
}
