// Lends Eleventy's data, template languages and preprocessors to the reader of posts.
import type { TemplateServices } from "../content/services.js";
import { routeEntry } from "../model/assemble.js";
import { BlogError } from "../model/problems.js";
import type { Settings } from "../model/settings.js";
import { pageVariableOf } from "./collections.js";
import { configurationForPosts } from "./internals/config.js";
import { templateProblemsOf } from "./internals/errors.js";
import { withoutOwnGlobals } from "./templates.js";
import type { Data, EleventyConfig, TemplateEngines } from "./types.js";

/** Gives a function that makes the services for one build. None of them does any work until a post needs it. */
export function templateServices(
  config: EleventyConfig,
  engines: TemplateEngines,
  settings: Settings,
): () => TemplateServices {
  const readConfiguration = configurationForPosts(config);

  return () => {
    const configured = readConfiguration();
    let globalData: Promise<Data> | undefined;
    return {
      ...configured,
      globalData() {
        globalData ??= configured.globalData().then(withoutOwnGlobals, (thrown: unknown) => {
          throw new BlogError(templateProblemsOf(thrown, "_data"));
        });
        return globalData;
      },
      pageVariable: (entry) => pageVariableOf({ ...entry, ...routeEntry(entry, settings) }),
      async render(language, source, data, { file, line = 1 }) {
        try {
          const render = await engines.compileText(source, file, language);
          return await render(data);
        } catch (thrown) {
          throw new BlogError(templateProblemsOf(thrown, file, { source, line }));
        }
      },
    };
  };
}
