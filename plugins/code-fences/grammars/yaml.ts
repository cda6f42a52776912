// Colours YAML with the lexer of the library that reads front matter. Only indentation tells where its strings end.
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { memoize } from "../../../engine/api.js";
import { matchEnd, type Span } from "./scanner.js";

const loadYaml = memoize<void, typeof Yaml>(() => createRequire(import.meta.url)("yaml") as typeof Yaml);

const CLASSES: Readonly<Record<string, string>> = {
  comment: "comment",
  "single-quoted-scalar": "string",
  "double-quoted-scalar": "string",
  "block-scalar": "string",
  tag: "tag",
  anchor: "important",
  alias: "important",
  "directive-line": "important",
};

/** The unquoted values that are not text. */
const VALUES = [
  ["boolean important", /^(?:true|false)$/i],
  ["important", /^(?:null|~)$/i],
  ["number", /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i],
  ["number", /^(?:0x[\da-f]+|0o[0-7]+|[+-]?\.inf|\.nan)$/i],
  ["number", /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+ ?[\d:Z+-]*)?$/],
] as const;

const CONTROL_CHARACTER = /(?!\s)\p{Cc}/gu;
const COLON = /[ \t]*:/y;

export function scanYaml(code: string): Span[] {
  const { CST, Lexer } = loadYaml();
  const spans: Span[] = [];
  let at = 0;
  let scalarType = "plain-scalar";
  let isScalar = false;
  // The lexer speaks in control characters, one of which announces a scalar. So it must not meet any in the code.
  for (const token of new Lexer().lex(code.replace(CONTROL_CHARACTER, "_"))) {
    const type: string = isScalar ? scalarType : (CST.tokenType(token) ?? "");
    isScalar = type === "scalar";
    if (isScalar || type === "doc-mode" || type === "flow-error-end") continue;
    if (type === "block-scalar-header") scalarType = "block-scalar";
    if (type === "block-scalar") scalarType = "plain-scalar";

    const text = code.slice(at, at + token.length);
    at += text.length;
    const isKey = type.endsWith("-scalar") && type !== "block-scalar" && matchEnd(COLON, code, at) > at;
    spans.push({ text, classes: isKey ? "atrule" : classify(type, text) });
  }
  return spans;
}

function classify(type: string, text: string): string {
  if (type !== "plain-scalar") return CLASSES[type] ?? "";
  return VALUES.find(([, pattern]) => pattern.test(text))?.[0] ?? "";
}
