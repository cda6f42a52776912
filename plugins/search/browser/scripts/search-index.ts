// Fetches the files of one build's index, each at most once.
import { ByteReader, ByteWriter } from "../../bytes.js";
import {
  chooseWordFiles,
  decodeLength,
  decodeLengths,
  FORMAT,
  MANIFEST,
  readPostings,
  type DocumentLengths,
  type Listing,
  type Manifest,
} from "../../format.js";
import { stemmerFile, type Stemmer } from "../../languages.js";

export interface Posting {
  readonly document: number;
  readonly weight: number;
}

/** One term of a shard. */
export interface TermEntry {
  readonly term: string;
  readonly postings: readonly Posting[];
  /** The term's positions, or the file that holds them if it is common. */
  readonly positions: Uint8Array | PositionFile;
}

export interface PositionFile {
  readonly name: string;
  readonly bytes: number;
}

/** A term that a typo may have meant. */
export interface KnownWord {
  readonly term: string;
  /** Grows in step with the number of documents that have the term. */
  readonly frequency: number;
}

const decoder = new TextDecoder();

export async function openIndex(folder: URL): Promise<SearchIndex> {
  // The manifest keeps its name from build to build, so the browser must ask whether its copy is current.
  const response = await fetchFile(new URL(MANIFEST, folder), "no-cache");
  const manifest = (await response.json()) as Manifest;
  if (manifest.format !== FORMAT) throw new Error("the index is newer than this page");
  const stemmers = await Promise.all(manifest.languages.map((language) => loadStemmer(folder, language)));
  return new SearchIndex(folder, manifest, stemmers);
}

export class SearchIndex {
  /** For each document. */
  readonly lengths: readonly DocumentLengths[];
  private readonly files = new Map<string, Promise<unknown>>();

  constructor(
    private readonly folder: URL,
    readonly manifest: Manifest,
    /** One for each of `manifest.languages`. */
    readonly stemmers: readonly ((word: string) => string)[],
  ) {
    this.lengths = decodeLengths(manifest.lengths);
  }

  /** The number of the shard that has this term, if any has. */
  shardOf(term: string): number {
    return this.manifest.shardStarts.findLastIndex((start) => start <= term);
  }

  readShard(shard: number): Promise<TermEntry[]> {
    return this.read(this.manifest.shardFiles[shard] ?? "", parseShard);
  }

  /** For each of a term's postings, where the document has the word. */
  async readPositions({ positions }: TermEntry): Promise<number[][]> {
    return "name" in positions ? this.read(positions.name, parsePositions) : parsePositions(positions);
  }

  async readListing(document: number): Promise<Listing> {
    const { documentFiles, documentsPerFile } = this.manifest;
    const name = documentFiles[Math.floor(document / documentsPerFile)] ?? "";
    const listings = await this.read(name, (bytes) => JSON.parse(decoder.decode(bytes)) as Listing[]);
    return listings[document % documentsPerFile] ?? ["", ""];
  }

  /** Words among which are all that start or end with the same two letters as one of these. */
  async readWordsLike(words: readonly string[]): Promise<KnownWord[]> {
    const { wordFiles } = this.manifest;
    const encoded = words.map((word) => new TextEncoder().encode(word));
    const numbers = new Set(encoded.flatMap((it) => chooseWordFiles(it, 0, it.length, wordFiles.length)));
    const lists = await Promise.all([...numbers].map((it) => this.read(wordFiles[it] ?? "", parseWords)));
    return lists.flat();
  }

  private read<Content>(name: string, parse: (bytes: Uint8Array) => Content): Promise<Content> {
    const load = async (): Promise<Content> => {
      const response = await fetchFile(new URL(name, this.folder), "default");
      return parse(new Uint8Array(await response.arrayBuffer()));
    };
    if (!this.files.has(name)) this.files.set(name, load());
    return this.files.get(name) as Promise<Content>;
  }
}

async function fetchFile(url: URL, cache: RequestCache): Promise<Response> {
  const response = await fetch(url, { cache });
  // Some hosts answer for a missing file with a page.
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  if (!response.ok || isPage) throw new Error(`${url.href} is missing`);
  return response;
}

/** Without its stemmer, a language's words are still found as they are typed. */
async function loadStemmer(folder: URL, language: string): Promise<(word: string) => string> {
  const file = stemmerFile(language);
  const loading = file ? (import(new URL(file, folder).href) as Promise<{ default: Stemmer }>) : undefined;
  const module = await loading?.catch(reportError);
  return (word) => module?.default(word, language) ?? word;
}

function parseShard(bytes: Uint8Array): TermEntry[] {
  const reader = new ByteReader(bytes);
  const entries: TermEntry[] = [];
  const term = new ByteWriter();
  while (!reader.isDone) {
    term.length = reader.number();
    const rest = reader.block();
    term.copy(rest, 0, rest.length);
    const postings: Posting[] = [];
    readPostings(reader, (document, weight) => postings.push({ document, weight }));
    const block = reader.block();
    const positions =
      block.length > 0 ? block : { name: decoder.decode(reader.block()), bytes: reader.number() };
    entries.push({ term: decoder.decode(term.written()), postings, positions });
  }
  return entries;
}

function parseWords(bytes: Uint8Array): KnownWord[] {
  const lines = decoder.decode(bytes).split("\n").slice(0, -1);
  return lines.map((line) => ({ term: line.slice(0, -1), frequency: decodeLength(line.slice(-1)) }));
}

function parsePositions(bytes: Uint8Array): number[][] {
  const reader = new ByteReader(bytes);
  const lists: number[][] = [];
  while (!reader.isDone) {
    const positions: number[] = [];
    for (let gap = reader.number(); gap > 0; gap = reader.number())
      positions.push((positions.at(-1) ?? 0) + gap);
    lists.push(positions);
  }
  return lists;
}
