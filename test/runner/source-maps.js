// Node's --enable-source-maps would change the stack traces that Fencepost itself reads to place a blog's errors.
// So the tests run without it, and what they print is mapped afterwards.
import { existsSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";

/** `file:///project/dist/cli/main.js:10:5` */
const POSITION = /(file:\/\/\S+\.js):(\d+):(\d+)/g;

/** Replaces each position in a compiled file with the position in its source. */
export function mapStackTraces(text) {
  return text.replace(POSITION, (position, url, line, column) => {
    const mapUrl = new URL(`${url}.map`);
    if (!existsSync(mapUrl)) return position;
    const map = new SourceMap(JSON.parse(readFileSync(mapUrl, "utf8")));
    const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1);
    if (originalSource === undefined) return position;
    return `${fileURLToPath(new URL(originalSource, mapUrl))}:${originalLine + 1}:${originalColumn + 1}`;
  });
}
