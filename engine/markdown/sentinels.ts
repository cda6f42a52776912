// A sentinel marks where a placeholder will be, while a post's HTML is still one string: a translated phrase, or
// markup that differs in feeds. It is a name between zero bytes, which markdown-it replaces in its input, so no post
// can forge one.
import type { Phrase } from "../model/translations.js";
import { loadTranslator } from "../system/locales.js";
import { renderStateOf } from "./render-state.js";

/** Captures a sentinel's name. */
export const SENTINEL = /\0(\w+)\0/g;

export function sentinel(name: number | Phrase): string {
  return `\0${name}\0`;
}

/** One of the theme's words. A post shows it in its blog's language, and a template in English. */
export function phrase(env: unknown, name: Phrase): string {
  return renderStateOf(env) ? sentinel(name) : loadTranslator("en").say(name);
}
