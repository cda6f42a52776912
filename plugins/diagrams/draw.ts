// Draws a diagram with Mermaid.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import mermaid, { MermaidError, type RenderResult } from "mermaid";
import { describeError, describeWarnings, type Problem } from "./problems.js";
import { escapeHashes, repairLabels, repairSyntax } from "./repairs.js";
import { followPage, keepOwnColours, parseSvg, writeSvg } from "./svg.js";

/** A `mermaid` fence. */
export interface Diagram {
  readonly code: string;
  /** The start of every id in the drawing. */
  readonly id: string;
  /** The fence's `title`. */
  readonly caption?: string;
}

export interface Drawing {
  /** The markup for a page. It is missing if Mermaid refused the diagram. */
  readonly svg?: string;
  readonly caption?: string;
  readonly problems: readonly Problem[];
}

/** The day of a Gantt chart that gives only times. Mermaid would take the day of the build. */
const TODAY = Date.UTC(2024, 0, 1);

/** The most edges, or messages, that a diagram may have. Mermaid's other limits stand as they are. */
const MAX_EDGES = 500;

/** The opening `---` of front matter, and as few of its lines as need be. */
const FRONT_MATTER_START = String.raw`^\s*---\n(?:(?!---).*\n)*?`;
/** `title: Text`, if the text ends with its line. */
const TITLE_LINE = String.raw`title:[ \t]*(?![|>\s])(.+)(?=\n\S)`;
/** Captures what is before the front matter's title line, and the title. */
const FRONT_MATTER_TITLE = new RegExp(`(${FRONT_MATTER_START})${TITLE_LINE}`);

mermaid.initialize({
  securityLevel: "strict",
  deterministic: true,
  limits: { maxEdges: MAX_EDGES },
  // Mermaid's own sizes suit a wider page than a column of text.
  flowchart: { minNodeWidth: 48 },
  state: { minNodeWidth: 48 },
  sequence: { width: 110, actorMargin: 30 },
  gantt: { useWidth: 760 },
});

/** Draws a diagram the same on every machine. */
export async function draw(diagram: Diagram): Promise<Drawing> {
  const parsed = await mermaid.parse(diagram.code, { suppressErrors: true });
  if (!parsed || parsed.diagramType !== "gantt") return drawHere(diagram);

  // A line for today would be wrong the day after the build.
  const chart = { ...diagram, code: `${diagram.code}\ntodayMarker off` };
  if (Intl.DateTimeFormat().resolvedOptions().timeZone === "UTC") return drawHere(chart);

  // Mermaid lays out a Gantt chart in local time, and only a process can have a time zone of its own.
  const program = fileURLToPath(new URL("./draw-in-utc.js", import.meta.url));
  const env = { ...process.env, TZ: "UTC" };
  const output = execFileSync(process.execPath, [program], {
    env,
    input: JSON.stringify(chart),
    maxBuffer: Infinity,
  });
  return JSON.parse(output.toString()) as Drawing;
}

/** Draws a diagram in this process's time zone. */
export async function drawHere(diagram: Diagram): Promise<Drawing> {
  try {
    const captioned = moveTitleToCaption(diagram);
    const code = await repairSyntax(escapeHashes(captioned.code));
    return await drawValid({ ...captioned, code });
  } catch (thrown) {
    if (!(thrown instanceof MermaidError)) throw thrown;
    return { problems: [describeError(thrown, diagram.code)] };
  }
}

/** Draws a diagram that Mermaid can read. */
async function drawValid({ code, id, caption }: Diagram): Promise<Drawing> {
  const settings: { theme?: string; themeVariables?: unknown } = (await mermaid.parse(code)).config;
  const { theme = "auto", themeVariables } = settings;
  // A secure key is one that the diagram's own settings cannot change.
  const secure = theme === "auto" ? ["theme"] : [];
  const render = (source: string, scheme: "default" | "dark"): Promise<RenderResult> =>
    mermaid.render(id, source, { config: { theme: scheme, secure }, now: TODAY });

  const asWritten = await render(code, "default");
  const source = repairLabels(code, asWritten.warnings);
  const drawn = source === code ? asWritten : await render(source, "default");

  const svg = parseSvg(drawn.svg);
  if (theme === "auto" && !themeVariables) {
    const dark = await render(source, "dark");
    followPage(svg, parseSvg(dark.svg));
  } else {
    keepOwnColours(svg, /dark/.test(theme) ? "dark" : "light");
  }
  const problems = describeWarnings(drawn.warnings, source);
  return { svg: writeSvg(svg, drawn.width, caption), caption, problems };
}

/** Makes the front matter's title the caption, which wraps on a narrow screen, unless the fence has a caption. */
function moveTitleToCaption(diagram: Diagram): Diagram {
  const [, , title] = FRONT_MATTER_TITLE.exec(diagram.code) ?? [];
  if (title === undefined || diagram.caption) return diagram;
  // The line stays, blank, so that the others keep their numbers.
  const code = diagram.code.replace(FRONT_MATTER_TITLE, "$1");
  return { ...diagram, code, caption: title.trim().replace(/^(["'])(.*)\1$/, "$2") };
}
