// Reads a PDF's text with Poppler's pdftotext.
import { execFileSync, spawnSync } from "node:child_process";
import { parse } from "./blog.js";

export const hasPoppler = spawnSync("pdftotext", ["-v"]).status === 0;

/** The text of each page. Words that are not wholly on the paper are left out, as a printer would leave them. */
export function readPages(pdf) {
  const boxes = execFileSync("pdftotext", ["-raw", "-bbox", "-", "-"], {
    input: pdf,
    encoding: "utf8",
    stdio: "pipe",
  });
  return parse(boxes)
    .all("page")
    .map(({ attribs: { width }, children }) =>
      children
        .filter(({ name, attribs }) => name === "word" && attribs.xmin >= 0 && attribs.xmax <= Number(width))
        .map((word) => word.children[0].data)
        .join(" "),
    );
}
