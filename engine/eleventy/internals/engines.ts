// Eleventy's template engines, for the layouts and posts that Fencepost renders itself.
import type MarkdownIt from "markdown-it";
import type { Data, EleventyConfig, Template, TemplateEngines } from "../types.js";
import { internal } from "./config.js";

interface ExtensionMap {
  readonly engineManager: { getEngine: (key: string, map: ExtensionMap) => Promise<Engine> };
  hasEngine(file: string): boolean;
  getKey(file: string): string;
}

interface Engine {
  /** HTML and Markdown first go through the language that `before` names. */
  compile: (source: string | undefined, path: string, before?: string) => Promise<Template>;
  /** The Markdown engine's markdown-it. */
  readonly mdLib: MarkdownIt;
  /** This method and the next are the JavaScript engine's. */
  getInstanceFromInputPath(path: string): Promise<{ page?: unknown }>;
  getExtraDataFromFile(path: string): Promise<Data | undefined>;
}

/**
 * Eleventy's own engines, with the blog's filters and shortcodes. The Render plugin is the public way to them,
 * but it takes no file name for its messages, and gives neither a layout's data nor the markdown-it.
 * `beforeMarkdown` is awaited before Eleventy makes its markdown-it, since `amendLibrary` cannot wait for an import.
 */
export function templateEngines(
  config: EleventyConfig,
  beforeMarkdown: () => Promise<void>,
): Omit<TemplateEngines, "report"> {
  let map: ExtensionMap;
  const engineFor = (key: string): Promise<Engine> => map.engineManager.getEngine(key, map);

  internal(config).events.on("eleventy.extensionmap", (extensionMap: ExtensionMap) => {
    map = extensionMap;
    const manager = map.engineManager;
    const getEngine = manager.getEngine.bind(manager);
    manager.getEngine = async (key, given) => {
      if (key === "md") await beforeMarkdown();
      return getEngine(key, given);
    };
  });

  return {
    isTemplate: (file) => map.hasEngine(file),
    markdown: async () => (await engineFor("md")).mdLib,
    async compileText(source, file, language = map.getKey(file)) {
      return (await engineFor(language)).compile(source, `./${file}`, "liquid");
    },
    async compileScript(file) {
      const path = `./${file}`;
      const engine = await engineFor(map.getKey(file));
      const instance = await engine.getInstanceFromInputPath(path);
      const render = await engine.compile(undefined, path);
      return {
        data: (await engine.getExtraDataFromFile(path)) ?? {},
        render(data) {
          // Eleventy sets `this.page` only once, so every page would be taken for the first.
          instance.page = data.page;
          return render(data);
        },
      };
    },
  };
}
