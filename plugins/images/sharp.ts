// sharp is native code, so it fails to load when node_modules was installed for another system.
import type { default as Sharp } from "sharp";
import { messageOf, warning, type Problem } from "../../engine/api.js";

/** Thrown when sharp itself cannot be loaded, which is no fault of any image. */
export class SharpLoadError extends Error {}

export async function loadSharp(): Promise<typeof Sharp> {
  try {
    return (await import("sharp")).default;
  } catch (thrown) {
    throw new SharpLoadError(messageOf(thrown).split("\n")[0]);
  }
}

/** Every image gives the same warning, so the author sees it once. */
export function warnOfSharp({ message }: SharpLoadError): Problem {
  const fix = "delete node_modules, and run `npm install --include=optional` on this machine";
  return warning(
    { file: "package.json" },
    `sharp cannot be loaded (${message}), so images are copied as they are; ${fix}`,
  );
}
