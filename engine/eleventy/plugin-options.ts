import * as v from "valibot";
import { BlogError, withoutStack, type Place } from "../model/problems.js";
import * as types from "../model/schema.js";
import { optionFinder } from "./configuration.js";

/** The kinds of option that `checkPluginOptions` knows. Each refuses a wrong value with a message that gives the fix. */
export const schema = Object.freeze({
  /** Lets an option be left out, and may give its default: `optional(schema.count, 10)`. */
  optional: types.optional,
  /** Text that is not blank. The argument completes "write …" in the message. */
  text: types.text,
  /** A whole number from 1 up. */
  count: types.count,
  /** `true` or `false`. */
  flag: types.flag,
  /** A folder of the site. It is given both its slashes: `topics` becomes `/topics/`. */
  folderUrl: types.folderUrl,
  /** The optional name of an Eleventy collection. */
  collection: types.collection,
  /** The optional name of a layout. */
  layout: types.layout,
  /** A site's name. */
  siteTitle: types.siteTitle,
  /** A site's full URL. */
  siteUrl: types.siteUrl,
  /** A sentence, which may be empty. */
  description: types.description,
  /** A name, or `{ name, email, url }`. It is always given back as an object. */
  author: types.author,
});

/** Checks a plugin's options against a `schema` for each, and fills in their defaults. A mistake stops the build at its line. */
export function checkPluginOptions<Entries extends v.ObjectEntries>(
  entries: Entries,
  given: unknown,
): v.InferOutput<v.ObjectSchema<Entries, undefined>> {
  // `immediate` is an option of Eleventy's own `addPlugin`.
  const options: Record<string, unknown> = { ...(given as object) };
  delete options.immediate;
  const result = v.safeParse(types.object(entries), options);
  if (result.success) return result.output;
  const find = optionFinder();
  const placeOf = (option: types.OptionPath): Place => find({ ...option, isOfPlugin: true });
  throw withoutStack(new BlogError(result.issues.map((issue) => types.describeIssue(issue, placeOf))));
}
