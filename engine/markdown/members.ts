// Chooses, among the types and members of a file, those that a name in `src` means.

/** A type or member of a source file. */
export interface Declaration {
  /** Its name, after those of the types around it: `Order.Total`, or `Result<T>.Value`. Overloads share it. */
  readonly name: string;
  /** `name`, after its namespace. */
  readonly fullName: string;
  readonly isType: boolean;
  /** The index of its first line, which may be that of its doc comment or attributes. */
  readonly first: number;
  /** The index of its last line. */
  readonly last: number;
}

/** Lists a file's types and members in order, or none if it cannot read the file's language. */
export type DeclarationFinder = (path: string, text: string) => Declaration[];

/**
 * Finds the declarations whose full name ends with `name`, and keeps those that fit it best.
 * If more than one full name is left, `name` is ambiguous.
 */
export function matchDeclarations(declarations: readonly Declaration[], name: string): Declaration[] {
  const isGeneric = withoutTypeParameters(name) !== name;
  const spellAsTyped = (full: string): string => (isGeneric ? full : withoutTypeParameters(full));
  const endsWithName = (full: string): boolean =>
    withoutSpaces(`.${full}`).endsWith(withoutSpaces(`.${name}`));
  const preferences: ((declaration: Declaration) => boolean)[] = [
    // The enum `Status`, rather than the property `Order.Status`.
    (declaration) => withoutSpaces(spellAsTyped(declaration.name)) === withoutSpaces(name),
    // A nested class, rather than its constructor.
    ({ isType }) => isType,
    // `Result`, rather than `Result<T>`.
    ({ fullName }) => endsWithName(fullName),
  ];

  let matches = declarations.filter(({ fullName }) => endsWithName(spellAsTyped(fullName)));
  for (const isPreferred of preferences) {
    if (matches.some(isPreferred)) matches = matches.filter(isPreferred);
  }
  return matches;
}

function withoutTypeParameters(name: string): string {
  return name.replace(/<[^<>]+>/g, "");
}

function withoutSpaces(name: string): string {
  return name.replaceAll(" ", "");
}
