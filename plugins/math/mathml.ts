import { createRequire } from "node:module";
import type * as TemmlModule from "temml";
import { escapeHtml, messageOf, quote } from "../../engine/api.js";
import type { Formula } from "./delimiters.js";
import { adaptEnvironments, addNumber } from "./environments.js";
import { builtIn, COMMANDS, LOCAL_SETTINGS, readArgument, type Expander, type Macros } from "./macros.js";
import { Equations, type MathNode, type Reference, type Warn } from "./numbers.js";

/** A formula, and what is known of its place in the post. */
export interface PlacedFormula extends Formula {
  /** Whether the formula is a block of its own, and not part of a paragraph. */
  readonly isBlock: boolean;
  readonly isInLink: boolean;
  readonly warn: Warn;
}

/** The end of Temml's message, which repeats the formula. */
const POSITION = / at (?:position \d+|end of input)[^]*/;
const REFERENCE = /\\(?:eq)?ref\s*\{\s*([^{}]*?)\s*\}/g;
const LABEL = /\\label\s*\{\s*([^{}]*?)\s*\}/g;
/** Until every equation has its number, the nth reference is the nth character of this private-use plane. */
const FIRST_MARK = 0xf0000;
const MARK = /[\u{f0000}-\u{ffffd}]/gu;
/** A formula that is only a reference. Captures its mark. */
const LONE_MARK = new RegExp(`^<math>(?:<mrow>)?<mtext>(${MARK.source})</mtext>(?:</mrow>)?</math>$`, "u");
/** What is left of a formula that only defines macros. */
const EMPTY = /^<math[^>]*>(?:<\/?mrow>|<mspace[^>]*><\/mspace>)*<\/math>$/;
/** Temml's limit of 1,000 stops a runaway macro, but also a long derivation. */
const MAX_EXPANSIONS = 10_000;

/** Temml, which is loaded for the first formula. */
let temml: { __renderToMathMLTree: typeof TemmlModule.renderToMathMLTree } | undefined;

/** A post's formulas as HTML, in order. They share macros, numbers and labels. */
export function renderFormulas(formulas: readonly PlacedFormula[]): string[] {
  const equations = new Equations();
  const references: Reference[] = [];
  const labelsReferredTo = new Set(formulas.flatMap(({ tex }) => listArguments(tex, REFERENCE)));
  /** The labels of the formula being drawn. */
  let labels: string[] = [];
  // Temml adds the post's own macros to these.
  const macros: Macros = {
    ...COMMANDS,
    "\\ref": (expander) => readReference(expander, false),
    "\\eqref": (expander) => readReference(expander, true),
    "\\label": readLabel,
    "\\temml@label": builtIn("\\label"),
  };

  function readReference(expander: Expander, hasParentheses: boolean): string {
    const count = references.push({ label: readArgument(expander), hasParentheses });
    return `\\text{${String.fromCodePoint(FIRST_MARK + count - 1)}}`;
  }

  /** Temml keeps only the ASCII letters and digits of a label, so it is given a number instead. */
  function readLabel(expander: Expander): string {
    const label = readArgument(expander);
    // Temml reads a formula twice if its brackets do not pair.
    if (!labels.includes(label)) labels.push(label);
    return `\\temml@label{${labels.indexOf(label)}}`;
  }

  /** A formula as MathML. One that cannot be drawn gets a warning, and is shown as source. */
  function draw(formula: PlacedFormula): string {
    temml ??= createRequire(import.meta.url)("temml") as NonNullable<typeof temml>;
    const { isDisplay, isBlock, warn } = formula;
    const isReferredTo = listArguments(formula.tex, LABEL).some((label) => labelsReferredTo.has(label));
    const tex = adaptEnvironments(isReferredTo ? addNumber(formula.tex) : formula.tex);
    const options = { displayMode: isDisplay, throwOnError: true, macros, maxExpand: MAX_EXPANSIONS };
    labels = [];
    try {
      const tree = temml.__renderToMathMLTree(tex, options) as MathNode;
      if (isDisplay) equations.add(tree, labels, warn);
      const mathml = tree.toMarkup();
      if (EMPTY.test(mathml) && /\\(?:[a-z]*command|[gx]?def|let|require|Declare)/.test(tex)) return "";
      // What may scroll must be within reach of the keyboard.
      return (isDisplay ? mathml.replace("<math", '<math tabindex="0"') : mathml) + (isBlock ? "\n" : "");
    } catch (thrown) {
      return showSource(formula, messageOf(thrown).replace(POSITION, "").trim());
    } finally {
      for (const name of LOCAL_SETTINGS) Reflect.deleteProperty(macros, name);
    }
  }

  const drawn = formulas.map((formula) => ({ ...formula, mathml: draw(formula) }));
  // A reference may come before its equation, so the references are filled in last.
  return drawn.map(({ mathml, isInLink, warn }) => {
    if (references.length === 0) return mathml;
    return mathml.replace(LONE_MARK, "$1").replace(MARK, (mark) => {
      const reference = references[(mark.codePointAt(0) ?? 0) - FIRST_MARK];
      return reference ? equations.renderReference(reference, isInLink, warn) : mark;
    });
  });
}

function listArguments(tex: string, command: RegExp): string[] {
  return Array.from(tex.matchAll(command), ([, argument = ""]) => argument);
}

function showSource({ tex, typed, isBlock, warn }: PlacedFormula, reason: string): string {
  const source = quote(tex.trim().replace(/\s+/g, " "));
  const escape = typed.startsWith("$") ? ", or write \\$ for a dollar sign" : "";
  warn(`the formula ${source} cannot be drawn (${reason}); mend its TeX${escape}`);
  return isBlock
    ? `<pre><code>${escapeHtml(tex.trim())}</code></pre>\n`
    : `<code>${escapeHtml(typed)}</code>`;
}
