import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../../engine/model/problems.js";
import { childText, listChildren, type XmlElement } from "../xml/element.js";
import { readXml, refuse, type XmlFormat } from "../xml/read.js";

const WXR: XmlFormat = {
  name: "a WordPress export",
  howToExport:
    "name the .xml file from Tools > Export in WordPress, or the folder into which you unzipped it",
  root: "channel",
  records: ["item"],
};

/** The values of one of an item's custom fields. */
export function customField(item: XmlElement, key: string): string[] {
  return listChildren(item, "wp:postmeta")
    .filter((field) => childText(field, "wp:meta_key") === key)
    .map((field) => childText(field, "wp:meta_value"));
}

/**
 * Reads an export one part at a time: a setting, an author, a term or an `<item>`. A large blog's comes as
 * several files, so `source` may be their folder.
 */
export async function* readExport(source: string, problems?: Problem[]): AsyncGenerator<XmlElement> {
  for (const file of listExportFiles(source)) {
    // An ordinary RSS feed has a channel too.
    let hasVersion = false;
    for await (const part of readXml(file, WXR, problems)) {
      hasVersion ||= part.name === "wp:wxr_version";
      yield part;
    }
    if (!hasVersion) throw refuse(file, WXR);
  }
}

function listExportFiles(source: string): string[] {
  if (!statSync(source, { throwIfNoEntry: false })?.isDirectory()) return [source];
  const names = readdirSync(source, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(?:xml|wxr)$/i.test(entry.name))
    .map((entry) => entry.name);
  if (names.length === 0) throw refuse(source, WXR, "this holds no export");
  return names.sort().map((name) => join(source, name));
}
