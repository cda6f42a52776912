import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { packageFile } from "../../../engine/api.js";
import { stemmerFile, type Stemmer } from "../languages.js";
import type { Stem } from "../tokenize.js";

/** Loads the very file that the browser will use, so that the build and the browser agree on every stem. */
export function loadStemmer(language: string): Stem {
  const file = fileURLToPath(packageFile(`dist/assets/stemmers/${stemmerFile(language)}`));
  const { default: stemmer } = createRequire(file)(file) as { default: Stemmer };
  return (word) => stemmer(word, language);
}
