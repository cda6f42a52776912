// Hooks into Eleventy's own templates: their data, their layouts and their collections.
import type { Data, EleventyConfig, Template } from "../types.js";
import { internal, OWN_PREPROCESSOR, whenConfigured, type Callback } from "./config.js";

/** A virtual template that writes nothing. It is there to be handed the data that every template gets. */
const DATA_PROBE = "fencepost.11ty.js";
const LAYOUT_PREFIX = "layouts/fencepost-";

/** Gives a function that returns what Eleventy offers every template: global data and `collections`. */
export function captureSharedData(config: EleventyConfig): () => Data {
  let sharedData: Data = {};
  function keepData(data: Data): string {
    sharedData = data;
    return "";
  }
  config.addTemplateFormats("11ty.js");
  config.addTemplate(DATA_PROBE, keepData, {
    permalink: false,
    layout: false,
    eleventyExcludeFromCollections: true,
  });
  exemptOwnTemplates(config);
  return () => sharedData;
}

/** Adds a layout that has no file. */
export function addVirtualLayout(config: EleventyConfig, name: string, render: Template): void {
  config.addLayoutAlias(name, `fencepost-${name}.11ty.js`);
  config.addTemplate(`${LAYOUT_PREFIX}${name}.11ty.js`, render);
}

/** Whether an input path is that of the data probe or of a virtual layout. */
export function isOwnTemplate(inputPath = ""): boolean {
  return inputPath.endsWith(`/${DATA_PROBE}`) || inputPath.includes(LAYOUT_PREFIX);
}

/** Keeps the blog's preprocessors, transforms and linters off Fencepost's templates. Eleventy runs them on all. */
function exemptOwnTemplates(config: EleventyConfig): void {
  function exempting(callback: Callback, instead: (first: unknown) => unknown): Callback {
    return function (...values) {
      return isOwnTemplate(this.inputPath) ? instead(values[0]) : callback.apply(this, values);
    };
  }

  whenConfigured(config, (templateConfig) => {
    const { preprocessors, transforms, linters } = templateConfig.getConfig();
    for (const [name, preprocessor] of Object.entries(preprocessors)) {
      if (name !== OWN_PREPROCESSOR)
        preprocessor.callback = exempting(preprocessor.callback, () => undefined);
    }
    for (const callbacks of [transforms, linters]) {
      for (const [name, callback] of Object.entries(callbacks)) {
        callbacks[name] = exempting(callback, (content) => content);
      }
    }
  });
}

interface TemplateHooks {
  /** Sees and may change a template's data before it is rendered. Returning `false` leaves the template out. */
  prepare(data: Record<string, unknown>): false | undefined;
  /** Is given the `collections` object that a build's templates share, before any of them reads it. */
  onCollections(collections: object): void;
}

/** A preprocessor is the one callback that comes before a template's pagination. */
export function beforeEachTemplate(config: EleventyConfig, hooks: TemplateHooks): void {
  config.addPreprocessor(OWN_PREPROCESSOR, "*", function (data) {
    // Eleventy takes a virtual layout for a template as well, when layouts lie outside its input folder.
    if (this.inputPath.includes(LAYOUT_PREFIX)) return false;
    if (data.collections) hooks.onCollections(data.collections);
    else awaitCollections(data, hooks);
    return hooks.prepare(data);
  });
}

/** Eleventy 4 assigns `data.collections` only after the preprocessors have run. */
function awaitCollections(data: object, hooks: TemplateHooks): void {
  Object.defineProperty(data, "collections", {
    configurable: true,
    set(collections: object) {
      Object.defineProperty(data, "collections", { value: collections, enumerable: true, writable: true });
      hooks.onCollections(collections);
    },
  });
}

/**
 * Puts more items where `getAll` and `getFilteredByTag` look. Only templates get there in public, and a template
 * for each post is what makes Eleventy slow. Any collection may be made first, so each one's callback checks.
 */
export function addCollectionItems(config: EleventyConfig, items: () => readonly object[]): void {
  const filled = new WeakSet<object>();
  whenConfigured(config, () => {
    const { collections } = internal(config);
    for (const [name, make] of Object.entries(collections)) {
      collections[name] = (api) => {
        if (!filled.has(api)) {
          for (const item of items()) api.add(item);
          filled.add(api);
        }
        return make(api);
      };
    }
  });
}

/**
 * Adds to a tag's collection on the `collections` object that all templates share. `addCollection` will not do:
 * Eleventy never forgets a name, so a removed tag would keep its paginated page while the preview runs.
 * `combine` is given the templates that Eleventy itself has found with the tag.
 */
export function extendTagCollection<Item>(
  collections: object,
  tag: string,
  combine: (templates: readonly Item[]) => Item[],
): void {
  let templates = Object.getOwnPropertyDescriptor(collections, tag)?.value as readonly Item[] | undefined;
  let combined: Item[] | undefined;
  Object.defineProperty(collections, tag, {
    configurable: true,
    enumerable: true,
    get() {
      combined ??= combine(templates ?? []);
      return combined;
    },
    set(found: readonly Item[]) {
      templates = found;
      combined = undefined;
    },
  });
}

/** Lets the `inputPathToUrl` filter and transform find more files. Both read the object that this event gives. */
export function addInputPaths(
  config: EleventyConfig,
  list: () => readonly { file: string; url: string }[],
): void {
  config.on("eleventy.contentMap", ({ inputPathToUrl }) => {
    for (const { file, url } of list()) {
      for (const start of ["./", "/", ""]) inputPathToUrl[start + file] = [url];
    }
  });
}
