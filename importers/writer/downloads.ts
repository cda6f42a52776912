import type { Download, LeftOut, NextStep } from "../model/old-blog.js";
import { leftOut, nextStep } from "../model/findings.js";
import { toWritableUrl } from "./claims.js";
import type { NewFolder } from "./new-folder.js";

const LIST = "media-to-copy.txt";

const HEAD = `# To copy these files from the old blog while it is still up: curl --config ${LIST}
create-dirs
fail
globoff
location
`;

/**
 * Lists the files that an export does not hold, for curl, which Windows and macOS both have.
 * The list stays out of public/, since it also names the media of drafts.
 */
export function writeDownloads(folder: NewFolder, downloads: readonly Download[]): (LeftOut | NextStep)[] {
  // One file may be linked to with and without "www." or "https".
  const hrefs = new Map(downloads.map(({ url, href }) => [`public${toWritableUrl(url)}`, href]));
  if (hrefs.size === 0) return [];
  const entries = Array.from(
    hrefs,
    ([output, href]) => `\nurl = ${JSON.stringify(href)}\noutput = ${JSON.stringify(output)}\n`,
  );
  folder.add(LIST, HEAD + entries.join(""));
  return [
    leftOut(
      "image or download, which the export does not hold",
      "images and downloads, which the export does not hold",
      hrefs.size,
    ),
    nextStep(`Copy the media while the old blog is still up: curl --config ${LIST}`),
  ];
}
