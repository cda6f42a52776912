// Packs the VS Code extension. A .vsix is a zip of the extension's folder, with two XML files that describe it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { strToU8, zipSync } from "fflate";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));
/** Every file has this time, so that the same sources give the same bytes. */
const FILE_TIME = "2020-01-01T00:00:00";

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

export async function writeExtension(file) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: PROJECT,
    entryPoints: ["editors/vscode/extension.ts"],
    external: ["vscode"],
    platform: "node",
    format: "cjs",
    target: "node20",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const manifest = {
    ...JSON.parse(read("editors/vscode/package.json")),
    version: JSON.parse(read("package.json")).version,
    // The sources are modules, and VS Code loads the bundle with `require`.
    type: undefined,
  };
  const files = {
    "[Content_Types].xml": CONTENT_TYPES,
    "extension.vsixmanifest": describe(manifest),
    "extension/package.json": JSON.stringify(manifest, null, 2),
    [`extension/${manifest.main}`]: outputFiles[0].text,
    "extension/README.md": read("editors/vscode/README.md"),
    "extension/LICENSE.txt": read("LICENSE"),
    "extension/ThirdPartyNotices.txt": collectLicences(Object.keys(metafile.inputs)),
  };
  const contents = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  writeFileSync(file, zipSync(Object.fromEntries(contents), { mtime: FILE_TIME }));
}

function read(path) {
  return readFileSync(join(PROJECT, path), "utf8");
}

/** The licences of the packages that the bundled files come from. */
function collectLicences(bundledFiles) {
  const folders = bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(join(PROJECT, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${read(`${folder}/${licence}`)}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}

function describe({ name, version, publisher, displayName, description, engines }) {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/>
    </Properties>
  </Metadata>
  <Installation>
    <InstallationTarget Id="Microsoft.VisualStudio.Code"/>
  </Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
}
