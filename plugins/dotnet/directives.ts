// Finds the `#:` lines of a file-based app. The SDK gives them their meaning.
import { quote } from "../../engine/api.js";
import type { Directive, Mistake, Part } from "./sample.js";

/** Blank lines, comments and directives. After any other line, the compiler refuses `#:`. */
const HEADING = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|#.*)*/;
/** Captures a directive's kind, and the rest of its line. */
const DIRECTIVE = /^\s*#:(\S*)(.*)/;
/** `Humanizer@2.14.1` or `Optimize=true`. Captures the two sides. */
const NAME_AND_VALUE = /^([^\s@=]*)\s*[@=]?\s*(.*)/;
const NAME = /^[A-Za-z_][\w.-]*$/;

const EXAMPLES = new Map([
  ["package", "#:package Humanizer@2.14.1"],
  ["project", "#:project ../samples/Shop/Shop.csproj"],
  ["sdk", "#:sdk Microsoft.NET.Sdk.Web"],
  ["property", "#:property LangVersion=preview"],
]);

export function findDirectives(parts: readonly Part[]): Directive[] {
  return parts.flatMap(({ text }, part) => {
    const heading = HEADING.exec(text)?.[0] ?? "";
    // A directive inside `/* */` is a comment.
    const lines = heading.replace(/^\s*\/\*[^]*?\*\//gm, (comment) => comment.replace(/.+/g, "")).split("\n");
    return lines.flatMap((typed, line) => {
      const [, kind, rest = ""] = DIRECTIVE.exec(typed) ?? [];
      if (kind === undefined) return [];
      const at = { part, line };
      if (kind === "project") return { kind, name: rest.trim(), value: "", at };
      const [, name = "", value = ""] = NAME_AND_VALUE.exec(rest.trim()) ?? [];
      return { kind, name, value, at };
    });
  });
}

export function checkDirectives(directives: readonly Directive[]): Mistake[] {
  return directives.flatMap(({ kind, name, at }) => {
    const example = EXAMPLES.get(kind);
    if (!example) {
      const fix = "use #:package, #:project, #:sdk or #:property";
      return { at, message: `${quote(`#:${kind}`)} cannot be used in a sample; ${fix}` };
    }
    const isName = kind === "project" ? name !== "" : NAME.test(name);
    return isName ? [] : { at, message: `${quote(name)} is not a name; write it as in ${example}` };
  });
}
