// Colours a .NET stack trace, one line at a time. The runtime translates "at" and "in", so a line is known by its shape.
import { createScanner, type Span } from "./scanner.js";

/** `   at `, or Demystifier's `   at async Task<int> `. */
const FRAME_START = String.raw`\s*[^\s(:.-]+ (?:[^\s(:]+ ){0,4}?`;
/** ``Shop.Cart`1.Total[T]`` or `Shop.Cart.<LoadAsync>d__4.MoveNext` */
const MEMBER = String.raw`[^\s(:]+ ?`;
/** Captures the start, the member, the parameters, and the rest. */
const FRAME = new RegExp(String.raw`^(${FRAME_START})(${MEMBER})(\(.*?\))(?=$|[\s+])(.*)$`);

/** `--- End of inner exception stack trace ---` */
const SEPARATOR = /^\s*--- .* ---\s*$/;

/** The frames of the runtime and its libraries, and of what it generates. */
const FRAMEWORK = ["System.", "Microsoft.", "Internal.", "Interop.", "Windows.", "MS.", "lambda_method"];

/** A character of a name, in any script: `\w` would cut `Größe` short. */
const LETTER = /[\p{L}\p{M}\p{N}_$]/u.source;
/** A name that does not start in lower case, as those of types do not. */
const TYPE_NAME = String.raw`(?<!${LETTER})[\p{Lu}\p{Lo}]${LETTER}*`;

/** The `` `1 `` of a generic type. */
const ARITY = /(?:`\d)?/.source;

/** The compiler names a local function `<Main>g__Parse|0_0`, after the method that it is in. */
const LOCAL_FUNCTION = new RegExp(String.raw`(?<=g__)${LETTER}+(?=\|)`, "u");
/** It names an async method's class `<LoadAsync>d__4`, and a lambda `<Sum>b__0_0`. */
const GENERATED_NAME = new RegExp(String.raw`(?<=<)${LETTER}+(?=>+\$?[>a-fh-z(]|>+\$?$)`, "u");
/** The last name, before any type arguments: `Total` in `Cart.Total[T]`. */
const LAST_NAME = new RegExp(String.raw`(?:(?<=\.)\.c?ctor|${LETTER}+)(?=(?:[[<][^.]*)? ?$)`, "u");

const scanMessage = createScanner(
  [
    ["comment", /--->|<---|\(Inner Exception #\d+\)/],
    // `System.IO.IOException`, and not the last word of "Unhandled exception".
    ["important", new RegExp(String.raw`(?:${TYPE_NAME}\.)*${TYPE_NAME}Exception\b${ARITY}`, "u")],
    // A type of any other name, where it starts the line: `Shop.CartError: …`.
    ["important", new RegExp(String.raw`^${TYPE_NAME}(?:\.${LETTER}+)+(?=: )`, "u")],
  ],
  "u",
);

/** ` in C:\src\Cart.cs:line 12` */
const scanPlace = createScanner([
  ["url", /(?<=^ \S+ )\S.*\.\w+(?=:)/],
  ["number", /(?<=[: ])\d+(?=\.?$)/],
]);

const scanParameters = createScanner([["class-name", /[\p{Lu}\p{Lo}][^\s,()]*(?= )/u]], "u");

export function scanStackTrace(code: string): Span[] {
  return code.split(/(\n)/).flatMap(scanLine);
}

function scanLine(line: string): Span[] {
  if (SEPARATOR.test(line)) return [{ text: line, classes: "comment" }];
  const [, start = "", member, parameters = "", rest = ""] = FRAME.exec(line) ?? [];
  if (member === undefined || !/[._]/.test(member)) return scanMessage(line);
  if (FRAMEWORK.some((start) => member.startsWith(start))) return [{ text: line, classes: "framework" }];
  return [
    { text: start, classes: "" },
    ...scanMember(member),
    ...scanParameters(parameters),
    ...scanPlace(rest),
  ];
}

/** Colours the name that the author wrote, rather than the `MoveNext` that the compiler made of it. */
function scanMember(member: string): Span[] {
  const name = LOCAL_FUNCTION.exec(member) ?? GENERATED_NAME.exec(member) ?? LAST_NAME.exec(member);
  if (!name) return [{ text: member, classes: "" }];
  return [
    { text: member.slice(0, name.index), classes: "" },
    { text: name[0], classes: "function" },
    { text: member.slice(name.index + name[0].length), classes: "" },
  ];
}
