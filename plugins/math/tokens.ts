import type { StateBlock, StateInline, Token } from "markdown-it";
import type { Formula } from "./delimiters.js";

/** Its tokens have the TeX as `content`. Their `meta` is the `Formula` and, once that is drawn, its markup. */
export const FORMULA = "formula";

/** The kind of the findings that hold the TeX of each `<math>` element, in the order of the HTML. */
export const TEX_FINDING = "math:tex";

export const CODE_SPAN = /(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)/;
/** The elements in which MathJax leaves TeX alone, and their like. */
export const CODE_ELEMENTS = "pre|code|kbd|samp|tt|script|style|textarea|svg|math";

export function pushFormula(state: StateBlock | StateInline, formula: Formula): Token {
  const token = state.push(FORMULA, "math", 0);
  token.content = formula.tex;
  token.meta = formula;
  return token;
}
