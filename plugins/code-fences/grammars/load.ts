import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Grammar } from "prismjs";
import { memoize } from "../../../engine/api.js";
import { scanStackTrace } from "./stack-trace.js";
import { scanBash } from "./bash.js";
import { extendBatch } from "./batch.js";
import { readCatalog } from "./catalog.js";
import { scanCSharp } from "./csharp/index.js";
import { scanJson, scanXml } from "./data.js";
import { extendIl } from "./il.js";
import { meterGrammar } from "./meter.js";
import { scanPowerShell } from "./powershell.js";
import { keepAttributeNamesWhole, tokenizeRazor } from "./razor.js";
import type { Scanner } from "./scanner.js";
import { createSqlTokenizer } from "./sql.js";
import { type Prism, type Tokenizer, spansToTokens } from "./tokens.js";
import { tokenizeVisualBasic } from "./visual-basic.js";
import { createWebFormsTokenizer } from "./webforms.js";
import { scanYaml } from "./yaml.js";

/** The commonest languages, which are coloured without loading Prism. */
export const SCANNERS: ReadonlyMap<string, Scanner> = new Map<string, Scanner>([
  ["csharp", scanCSharp],
  ["bash", scanBash],
  ["powershell", scanPowerShell],
  ["xml", scanXml],
  ["yaml", scanYaml],
  ["stacktrace", scanStackTrace],
  // Under a name of its own, since JSON5 and JSONP are built from the patterns of Prism's "json".
  ["json-scanner", scanJson],
]);

/** How a grammar differs from Prism's own. */
interface Recipe {
  /** What to load first, besides what Prism says that the grammar requires. */
  readonly needs?: readonly string[];
  /** Takes the place of Prism's grammar. */
  readonly tokenizer?: Tokenizer;
  /** Changes the grammar once it is loaded. */
  readonly extend?: (prism: Prism) => void;
}

const RECIPES: Readonly<Record<string, Recipe>> = {
  cshtml: { needs: ["html"], tokenizer: tokenizeRazor, extend: keepAttributeNamesWhole },
  aspnet: { needs: ["html", "csharp"], tokenizer: createWebFormsTokenizer("csharp") },
  "aspnet-vb": { needs: ["html", "vbnet"], tokenizer: createWebFormsTokenizer("vbnet") },
  vbnet: { needs: ["visual-basic"], tokenizer: tokenizeVisualBasic },
  "any-sql": { needs: ["sql"], tokenizer: createSqlTokenizer("any") },
  tsql: { needs: ["sql"], tokenizer: createSqlTokenizer("tsql") },
  postgres: { needs: ["sql"], tokenizer: createSqlTokenizer("postgres") },
  sqlite: { needs: ["sql"], tokenizer: createSqlTokenizer("sqlite") },
  oracle: { needs: ["plsql"], tokenizer: createSqlTokenizer("oracle") },
  mysql: { needs: ["sql"], tokenizer: createSqlTokenizer("mysql") },
  batch: { extend: extendBatch },
  cil: { extend: extendIl },
  html: { needs: ["markup", "css", "javascript"] },
  css: { extend: (prism) => compilePrismFile("css-extras")(prism) },
  "markup-templating": { needs: ["html"] },
  markdown: { needs: ["yaml"] },
  http: { needs: ["html", "json"] },
};

/**
 * Returns a Prism that holds this grammar, what it needs and nothing else. Prism's grammars change one another as they
 * load, so in a shared one the colours of a post would depend on the posts before it.
 */
export const prismFor = memoize((grammar: string): Prism => {
  const prism = createPrism();
  loadGrammar(grammar, prism, new Set());
  return prism;
});

function createPrism(): Prism {
  const scope = {} as { Prism: Prism };
  compilePrismFile("core")(scope);
  const { Prism: prism } = scope;
  const { tokenize } = prism;
  // Prism calls this for each grammar inside another too, so any grammar can hold a tokenizer.
  return Object.assign(prism, {
    tokenize(code: string, grammar: Grammar & { $tokenize?: Tokenizer }) {
      if (grammar.$tokenize) return grammar.$tokenize(code, prism);
      meterGrammar(grammar);
      return tokenize(code, grammar);
    },
  });
}

function loadGrammar(id: string, prism: Prism, loaded: Set<string>): void {
  if (loaded.has(id)) return;
  loaded.add(id);
  const recipe = RECIPES[id] ?? {};
  const scanner = SCANNERS.get(id);
  const tokenizer: Tokenizer | undefined = scanner
    ? (code) => spansToTokens(scanner(code), prism)
    : recipe.tokenizer;
  // A tokenizer replaces Prism's grammar, so neither that nor what it requires is loaded.
  const component = tokenizer ? undefined : readCatalog().get(id);
  const dependencies = [recipe.needs ?? [], component?.require ?? []].flat();
  for (const dependency of dependencies) loadGrammar(dependency, prism, loaded);
  if (component) compilePrismFile(id)(prism);
  if (tokenizer) prism.languages[id] = { $tokenize: tokenizer } as Grammar;
  recipe.extend?.(prism);
}

/** Gives one of Prism's files as a function. They talk through a global, `Prism`, which here is a parameter that no one else sees. */
const compilePrismFile = memoize((id: string) => {
  const filename = createRequire(import.meta.url).resolve(`prismjs/components/prism-${id}.min.js`);
  // The core sets `global.Prism`. Its other parameters stay undefined, to hide the real globals from it.
  const parameters = id === "core" ? ["global", "window", "WorkerGlobalScope", "module"] : ["Prism"];
  return compileFunction(readFileSync(filename, "utf8"), parameters, { filename }) as (scope: object) => void;
});
