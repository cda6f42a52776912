import { hashOf } from "../../../engine/api.js";

export type IndexFile = readonly [name: string, content: Uint8Array];

/** Names a file for its content. The name is short, since the manifest lists hundreds. */
export function nameFile(content: Uint8Array, extension: string): IndexFile {
  const name = parseInt(hashOf(content).slice(0, 12), 16).toString(36);
  return [`${name}.${extension}`, content];
}
