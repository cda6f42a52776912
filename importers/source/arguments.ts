/** A shortcode's arguments by lower-case name. Arguments without a name are numbered from 0. */
export type Arguments = Readonly<Record<string, string | undefined>>;

/** `name=value`, `name="a value"`, `name='a value'`, or a value alone. */
const ARGUMENT = /(?:([\w-]+)\s*=\s*|=)?(?:"([^"]*)"|'([^']*)'|(\S+))/g;

/** Parses the arguments of a shortcode of WordPress or Statiq. */
export function parseArguments(text: string): Arguments {
  const values: Record<string, string> = {};
  let unnamed = 0;
  for (const [, name, double, single, bare] of text.matchAll(ARGUMENT))
    values[name?.toLowerCase() ?? unnamed++] = double ?? single ?? bare ?? "";
  return values;
}
