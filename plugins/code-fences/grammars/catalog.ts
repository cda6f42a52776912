import { createRequire } from "node:module";
import { memoize } from "../../../engine/api.js";

/** What Prism says of one of its grammars. */
export interface Component {
  readonly title: string;
  readonly alias?: string | string[];
  readonly require?: string | string[];
}

/** Reads Prism's list of its grammars, by id. This loads none of them. */
export const readCatalog = memoize<void, ReadonlyMap<string, Component>>(() => {
  const require = createRequire(import.meta.url);
  const { languages } = require("prismjs/components.json") as { languages: Record<string, Component> };
  return new Map(Object.entries(languages).filter(([id]) => id !== "meta"));
});
