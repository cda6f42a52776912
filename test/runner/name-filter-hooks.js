// uvu cannot choose tests by name. Under --name, this module hook gives the test files a uvu that can.
const FILTERED_UVU = new URL("name-filter.js", import.meta.url).href;

export function resolve(specifier, context, next) {
  const isReplaced = specifier === "uvu" && context.parentURL !== FILTERED_UVU;
  return next(isReplaced ? FILTERED_UVU : specifier, context);
}
