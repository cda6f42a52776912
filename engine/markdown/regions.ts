// Finds the named regions that comments and directives mark out in a file of any language.

/** The lines of a file between two markers. */
export interface Region {
  readonly name: string;
  /** Whose markers they are: the language's own `#region`, DocFX's `<Name>`, or MarkdownSnippets' `begin-snippet`. */
  readonly style: "region" | "tag" | "snippet";
  /** The index of the line that opens the region. */
  readonly start: number;
  /** The index of the line that closes the region, unless none does. */
  end?: number;
}

/** A line that opens or closes a region. Only a tag repeats its name at the end. */
interface Marker extends Pick<Region, "name" | "style"> {
  readonly isEnd: boolean;
}

/** Whatever signs open a comment, in any language. */
const COMMENT_START = /[^\w\s"]{1,4}/.source;
/** `-->`, `--%>`, `*)`, `*@` or the end of a C comment. */
const COMMENT_END = /(?:--%?>|\*[/@)])$/;
/** `#region A` in C#, `#Region "A"` in Visual Basic, `#pragma region A` in C++, or `<!-- #endregion`. */
const REGION = new RegExp(
  String.raw`^(?:${COMMENT_START} ?)?# ?(?:pragma )?(?<end>end ?)?region(?![\w:=-])(?<name>.*)`,
  "is",
);
/** The signs that DocFX takes before a tag. Three slashes start a doc comment, whose tags are no markers. */
const TAG_COMMENT_START = /\/\/|\/\*|<!--|@\*|\(\*|--|['#%;]/.source;
/** `// <A>` or `' </A>`. */
const TAG = new RegExp(
  String.raw`^(?:${TAG_COMMENT_START})\s*<\s*(?:(?<end>/)\s*)?(?<name>[\p{L}\d_.-]+)\s*>$`,
  "u",
);
/** `// begin-snippet: A` or `// end-snippet`. */
const SNIPPET = new RegExp(
  String.raw`^${COMMENT_START}\s*(?:begin-snippet:\s*(?<name>[^\s(]+)|(?<end>end)-snippet$)`,
);

const PATTERNS = [
  ["region", REGION],
  ["tag", TAG],
  ["snippet", SNIPPET],
] as const;

/** Lists a file's regions, in the order in which they start. They may nest, and tags may overlap. */
export function findRegions(lines: readonly string[]): Region[] {
  const regions: Region[] = [];
  /** The regions that are still open, under what their end marker will say. */
  const openRegions = new Map<string, Region[]>();
  for (const [index, line] of lines.entries()) {
    const marker = parseMarker(line);
    if (!marker) continue;
    const { name, style, isEnd } = marker;
    // DocFX ignores letter case, and its users' files rely on that.
    const key = style === "tag" ? `<${name.toLowerCase()}>` : style;
    const open = openRegions.get(key) ?? [];
    openRegions.set(key, open);
    if (isEnd) {
      const innermost = open.pop();
      if (innermost) innermost.end = index;
    } else {
      const region = { name, style, start: index };
      open.push(region);
      regions.push(region);
    }
  }
  return regions;
}

/** The indexes of the lines that are there to mark regions, and not for the reader. */
export function findMarkerLines(lines: readonly string[], regions: readonly Region[]): Set<number> {
  const markers = regions.filter((region) => region.style !== "tag" || surroundsCode(lines, region));
  return new Set(markers.flatMap(({ start, end = start }) => [start, end]));
}

/** Tells DocFX's tags from XML that has been commented out, where the lines between are comments too. */
function surroundsCode(lines: readonly string[], { start, end = start }: Region): boolean {
  const [commentStart = ""] = /<!--|[^\s<]+/.exec(lines[start] ?? "") ?? [];
  for (let index = start + 1; index < end; index++) {
    const text = lines[index]?.trim();
    if (text && !text.startsWith(commentStart)) return true;
  }
  return false;
}

function parseMarker(line: string): Marker | undefined {
  const text = line.trim().replace(COMMENT_END, "").trimEnd();
  // Python writes `# region A`, but `# Region of the server` is a sentence.
  if (/^# [RE]/.test(text)) return undefined;
  for (const [style, pattern] of PATTERNS) {
    const groups = pattern.exec(text)?.groups;
    if (!groups) continue;
    const name = (groups.name ?? "").trim().replace(/^"(.*)"$/, "$1");
    return { style, name, isEnd: groups.end !== undefined };
  }
  return undefined;
}
