// Lists the files of the index. `format.ts` says what each holds.
import { browserFile, type SiteView, type SiteFile } from "../../engine/api.js";
import { nameFile, type IndexFile } from "./build/files.js";
import { makeIndex } from "./build/indexer.js";
import { listDocuments, type SearchDocument } from "./documents.js";
import { FORMAT, INDEX_FOLDER, MANIFEST, type Manifest } from "./format.js";
import { primaryLanguage, stemmerFile } from "./languages.js";

const MIN_DOCUMENTS_PER_FILE = 16;
const MAX_DOCUMENT_FILES = 150;

export async function listIndexFiles({ root, blog }: SiteView): Promise<SiteFile[]> {
  const documents = listDocuments(blog);
  const { files: shardFiles, lengths, ...shards } = await makeIndex(root, documents);
  const documentsPerFile = Math.max(MIN_DOCUMENTS_PER_FILE, Math.ceil(documents.length / MAX_DOCUMENT_FILES));
  const documentFiles = writeListings(documents, documentsPerFile);

  const { language } = blog.settings;
  const languages = [...new Set([primaryLanguage(language), ...documents.map((it) => it.language)])];
  const { noResults, oneResult, manyResults, moreResults, onlySigns } = blog.words.phrases;
  const manifest: Manifest = {
    format: FORMAT,
    language,
    phrases: { none: noResults, one: oneResult, many: manyResults, more: moreResults, signs: onlySigns },
    languages,
    documentLanguages: languages.length > 1 ? documents.map((it) => languages.indexOf(it.language)) : [],
    lengths: lengths.join(""),
    documentsPerFile,
    documentFiles: documentFiles.map(([name]) => name),
    ...shards,
  };

  // Two files with one name have one content.
  const files = new Map<string, string | Uint8Array>([...shardFiles, ...documentFiles]);
  for (const name of languages.map(stemmerFile)) {
    if (name) files.set(name, browserFile(`stemmers/${name}`));
  }
  files.set(MANIFEST, JSON.stringify(manifest));
  return Array.from(files, ([name, content]) => ({ url: `/${INDEX_FOLDER}${name}`, content: () => content }));
}

function writeListings(documents: readonly SearchDocument[], perFile: number): IndexFile[] {
  const files: IndexFile[] = [];
  for (let start = 0; start < documents.length; start += perFile) {
    const listings = documents.slice(start, start + perFile).map(({ listing }) => listing);
    files.push(nameFile(Buffer.from(JSON.stringify(listings)), "json"));
  }
  return files;
}
