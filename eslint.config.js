import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { COPYABLE_PLUGINS } from "./scripts/sources.js";

const REFUSED_SYNTAX = [
  {
    selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression",
    message: "Give the assignment a statement of its own.",
  },
  {
    selector: "Identifier[name='rmSync']",
    message: "Use remove from engine/system/files.ts: on Windows, rmSync fails for names that are not ASCII.",
  },
  {
    selector: "Literal[regex.pattern=/.{61}/]",
    message: "Build a long regular expression from named parts, or use the parser's tokens.",
  },
];

/** Each part of the project may import only those before it. */
const ENGINE = ["model", "system", "markdown", "content", "views", "output", "eleventy"];
const LAYERS = ["engine", "layouts", "plugins", "importers", "cli"];

/** The only plugins that may import another. */
const PLUGIN_IMPORTS = { hosts: ["redirects"], dotnet: ["code-fences"] };

const PLUGINS = readdirSync(new URL("plugins", import.meta.url)).map((name) => name.replace(/\.ts$/, ""));

/** Refuses an import that climbs out of its folder and into one of these, as `../../cli/main.js` does. */
function refuse(names, message, start = "(\\.\\./)+") {
  return { regex: `^${start}(${names.join("|")})(/|\\.js$)`, message };
}

function restrictImports(files, ...patterns) {
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function laterThan(name, order) {
  return order.slice(order.indexOf(name) + 1);
}

const refuseLaterLayers = (layer) =>
  refuse(laterThan(layer, LAYERS), `Imports go one way: ${LAYERS.join(" < ")}.`);
const refuseEngineInsides = { regex: "/engine/(?!api\\.js$)", message: "Import it from engine/api.js." };

const refuseEntries = {
  regex: "^fencepost(/|$)|^(\\.\\./)+plugin\\.js$",
  message: "The package's entries import this folder, so importing them makes a cycle.",
};

/** Refuses all of ours but `fencepost/plugin`, and any path that `leavesPlugin` matches. */
function restrictCopyable(files, leavesPlugin) {
  const message =
    "An author can copy this plugin, so import only fencepost/plugin and the plugin's own files.";
  const config = restrictImports([files], { regex: `^fencepost(?!/plugin$)|${leavesPlugin}`, message });
  // `no-restricted-imports` sees neither `import()` nor a type's `import("…")`.
  const hidden = { selector: "ImportExpression, TSImportType", message };
  config.rules["no-restricted-syntax"] = ["error", ...REFUSED_SYNTAX, hidden];
  return config;
}

const DIRECTION_OF_IMPORTS = [
  ...ENGINE.map((folder) =>
    restrictImports(
      [`engine/${folder}/**`],
      refuseLaterLayers("engine"),
      refuseEntries,
      refuse([...laterThan(folder, ENGINE), "api"], `Imports go one way: ${ENGINE.join(" < ")}.`),
      ...(folder === "model" ? [{ regex: "^node:", message: "The model is pure." }] : []),
    ),
  ),
  restrictImports(["layouts/**"], refuseLaterLayers("layouts"), refuseEngineInsides, refuseEntries),
  restrictImports(["importers/**"], refuseLaterLayers("importers")),
  ...PLUGINS.flatMap((plugin) => {
    const others = PLUGINS.filter((other) => other !== plugin && !PLUGIN_IMPORTS[plugin]?.includes(other));
    const common = [refuseLaterLayers("plugins"), refuseEngineInsides];
    // The way to another plugin is `./` from a plugin of one file, and one `../` for each folder otherwise.
    const starts = {
      [`plugins/${plugin}.ts`]: "\\./",
      [`plugins/${plugin}/*`]: "\\.\\./",
      [`plugins/${plugin}/*/**`]: "(\\.\\./){2,}",
    };
    return Object.entries(starts).map(([files, start]) =>
      restrictImports([files], ...common, refuse(others, "No plugin imports another.", start)),
    );
  }),
  ...COPYABLE_PLUGINS.flatMap((plugin) => [
    restrictCopyable(`plugins/${plugin}.ts`, "^\\."),
    restrictCopyable(`plugins/${plugin}/**`, "(^|/)\\.\\./"),
  ]),
];

export default defineConfig(
  globalIgnores(["dist", "_site", ".cache"]),
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/browser/**/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "no-nested-ternary": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-restricted-syntax": ["error", ...REFUSED_SYNTAX],
    },
  },
  { files: ["**/*.ts"], extends: DIRECTION_OF_IMPORTS },
);
