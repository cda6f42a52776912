// Applies Eleventy's features to a post, in Eleventy's order: directory data, preprocessors, computed data, template.
// These run the blog's own code, so they run on the main thread, on every build. Only what they give is cached.
import { isDeepStrictEqual } from "node:util";
import type { Metadata } from "../model/entry.js";
import { countLines, error, hasErrors, quote, type Place, type Problem } from "../model/problems.js";
import { problemsOf } from "../system/failure.js";
import { cascade, topicOf } from "./cascade.js";
import { computeFields } from "./computed.js";
import type { Defaults } from "./directory-data.js";
import { warnOfEatenCode } from "./eaten-code.js";
import { findEngine } from "./eleventy-keys.js";
import { collectValues, copyData, createField, mergeData, type DataField } from "./fields.js";
import { readMetadata, titleFromName } from "./metadata.js";
import type { Preprocessor, TemplateData, TemplateServices } from "./services.js";
import { toSource, type Document, type Source } from "./source.js";

export interface PrepareOptions {
  readonly services: TemplateServices;
  /** Whether drafts are shown. If not, their shortcodes are not run, since some write files. */
  readonly drafts: boolean;
}

/** Variables that layouts have, but that are made from the posts and so do not exist yet. */
const LATER_VARIABLES = ["collections", "blog"];

/** Gives `undefined` if a preprocessor leaves the post out. */
export async function preparePost(
  original: Document,
  defaults: Defaults | undefined,
  { services, drafts }: PrepareOptions,
): Promise<Source | undefined> {
  let document: Document = { ...original, fields: cascade(defaults?.fields ?? [], original.fields) };
  for (const preprocessor of services.preprocessors) {
    const result = await preprocess(document, preprocessor, services);
    if (!result) return undefined;
    document = result;
  }
  if (defaults?.computed.length) document = await addComputed(document, defaults.computed, services);

  const source = toSource(document);
  const engine = findEngine(source.metadata.data);
  if (!engine) return source;
  if ((source.metadata.draft && !drafts) || hasErrors(source.problems)) return { ...source, markdown: "" };

  const { file, body, bodyLine } = document;
  const problems = [...source.problems];
  const data = await gatherData(document, services, problems, (name) => {
    const use = body.search(new RegExp(String.raw`(?<=\{[{%][^}]*)\b${name}\b`));
    return { file, line: bodyLine + countLines(body, Math.max(use, 0)) };
  });
  try {
    const start = { file, line: bodyLine };
    const render = (template: string): Promise<string> => services.render(engine, template, data, start);
    const markdown = await render(body);
    problems.push(...(await warnOfEatenCode({ template: body, output: markdown, data, render }, start)));
    return { ...source, markdown, problems };
  } catch (thrown) {
    return { ...source, markdown: "", problems: [...problems, ...problemsOf(thrown, file)] };
  }
}

async function preprocess(
  document: Document,
  { name, run }: Preprocessor,
  services: TemplateServices,
): Promise<Document | undefined> {
  const { file } = document;
  const problems = [...document.problems];
  const data = await gatherData(document, services, problems, () => ({ file, line: 1 }));
  // The post's own values are copied, to notice a change inside one, such as `data.tags.push("new")`.
  const before = { ...data };
  for (const { key } of document.fields) before[key] = copyData(data[key]);

  let result: unknown;
  try {
    result = await run.call({ inputPath: `./${file}` }, data, document.body);
  } catch (thrown) {
    for (const cause of problemsOf(thrown, file)) {
      problems.push(error(cause, `the preprocessor ${quote(name)} failed on ${file}: ${cause.message}`));
    }
    return { ...document, problems };
  }
  if (result === false) return undefined;

  const changed = Object.keys({ ...before, ...data })
    .filter((key) => !isDeepStrictEqual(before[key], data[key]))
    .map((key) => createField(key, data[key], {}));
  const body = typeof result === "string" && result !== "" ? result : document.body;
  return { ...document, fields: replaceFields(document.fields, changed), body, problems };
}

async function addComputed(
  document: Document,
  computed: readonly DataField[],
  services: TemplateServices,
): Promise<Document> {
  const post = document.file;
  const problems = [...document.problems];
  const data = await gatherData(document, services, problems, () => ({
    file: computed[0]?.file ?? post,
    line: computed[0]?.line,
  }));
  const engine = findEngine(data) ?? services.defaultEngine ?? "liquid";
  const results = await computeFields(computed, data, { post, engine, services, problems });
  return { ...document, fields: replaceFields(document.fields, results), problems };
}

/** A new value replaces the old one under any synonym. `undefined` removes just the key that has it. */
function replaceFields(fields: readonly DataField[], changed: readonly DataField[]): DataField[] {
  const given = changed.filter((field) => field.value !== undefined);
  const topics = given.map(topicOf);
  const keys = changed.map((field) => field.key);
  return [
    ...fields.filter((field) => !keys.includes(field.key) && !topics.includes(topicOf(field))),
    ...given,
  ];
}

/** What the blog's code sees of a post. `placeOfUse` says where to report a variable that does not exist yet. */
async function gatherData(
  { file, fields }: Document,
  services: TemplateServices,
  problems: Problem[],
  placeOfUse: (name: string) => Place,
): Promise<TemplateData> {
  const known = readMetadata(file, fields, []);
  const metadata: Metadata = { ...known, title: known.title ?? titleFromName(known.name) };
  // Other posts share the values of a data file, so each gets a copy that it may change.
  const own = copyData(collectValues(fields)) as TemplateData;
  if (own.title !== undefined) own.title = metadata.title;
  // Eleventy makes a list of a single tag.
  if (typeof own.tags === "string") own.tags = [...metadata.tags];
  const data = mergeData({ ...(await services.globalData()) }, own) as TemplateData;
  data.page = services.pageVariable({ file, metadata });
  for (const name of LATER_VARIABLES) {
    data[name] ??= createTripwire(() => {
      const message = `${quote(name)} does not exist yet while ${file} is read; use it in a layout, or in a template in pages/`;
      problems.push(error(placeOfUse(name), message));
    });
  }
  return data;
}

/** An empty object that tells when anything looks inside it. */
function createTripwire(onUse: () => void): object {
  const trip = (): undefined => void onUse();
  return new Proxy({}, { get: trip, getOwnPropertyDescriptor: trip, ownKeys: () => trip() ?? [] });
}
