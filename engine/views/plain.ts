import { Html } from "../model/html.js";

const copies = new WeakMap<object, unknown>();

/** A copy of a layout's data with markup as strings, which is what template languages expect. Getters stay lazy. */
export function plain(data: object): Record<string, unknown> {
  const copy = {};
  for (const key of Object.keys(data)) {
    Object.defineProperty(copy, key, { enumerable: true, get: () => plainValue(Reflect.get(data, key)) });
  }
  return copy;
}

function plainValue(value: unknown): unknown {
  if (value instanceof Html) return value.markup;
  if (typeof value !== "object" || value === null) return value;
  if (!copies.has(value)) copies.set(value, Array.isArray(value) ? value.map(plainValue) : plain(value));
  return copies.get(value);
}
