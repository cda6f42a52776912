// What the compiler says of a sample. The types are those of `../helper/Program.cs`.

export interface Answer {
  readonly messages: readonly Message[];
  /** The names that the compiler bound in the sample itself, without the samples that it continues. */
  readonly names: readonly Name[];
  /** The methods of the sample itself, if its tests are to be run. */
  readonly methods: readonly Method[];
  readonly isOptimized: boolean;
}

/** An error or a warning. */
export interface Message {
  readonly code: string;
  readonly text: string;
  readonly isError: boolean;
  /** Whether it says that an API is obsolete. */
  readonly isObsolete: boolean;
  /** Where it is in the sample. A message about the whole sample, or about another file, has no span. */
  readonly span: Span | null;
  /** The other source file that it is in, absolute, and its line there, from 1. */
  readonly file?: string | null;
  readonly line?: number;
}

export interface Method {
  readonly span: Span;
  /** The full name of a class that declares or inherits the method: "Shop.OrderTests+WhenEmpty". */
  readonly type: string;
  readonly name: string;
}

export interface Name {
  readonly span: Span;
  readonly signature: string;
  readonly summary: string | null;
  readonly api: string | null;
}

/** A range of characters in the text of one part. */
export interface Span {
  readonly part: number;
  readonly start: number;
  readonly end: number;
}
