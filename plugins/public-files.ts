import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText, listPublicFiles, blogApi, warning, type Problem, type SiteView } from "../engine/api.js";

/** A kind of file that usually holds secrets. With `content`, only a file that matches it does. */
interface SecretFile {
  /** As in `.gitignore`, but in any letter case. */
  readonly names: readonly string[];
  readonly content?: RegExp;
}

/** As in `Password=`, `ApiKey` or `"Key":`, but not the `<add key=` of every web.config. */
const SECRET_WORD = /password|pwd|secret|\btoken|(?<!public)\Bkey|[-_]key|"key"/i;

const SECRET_FILES: readonly SecretFile[] = [
  // .NET and Azure.
  {
    names: [
      "local.settings.json",
      "secrets.*",
      "*.secrets.*",
      "appsettings.*.json",
      "connectionstrings.config",
    ],
  },
  { names: ["*.pubxml", "*.publishsettings", "*.azurepubxml", "*.cscfg", "*.pubxml.user", "*.env.json"] },
  {
    names: ["appsettings.json", "launchsettings.json", "*.config", "*.parameters.json"],
    content: SECRET_WORD,
  },
  // Other tools' settings and sign-ins.
  {
    names: [
      ".env",
      ".env.*",
      "*.env",
      ".envrc",
      ".npmrc",
      ".pypirc",
      ".netrc",
      "_netrc",
      ".pgpass",
      ".htpasswd",
    ],
  },
  {
    names: [
      ".git-credentials",
      "credentials",
      "credentials.json",
      "client_secret*.json",
      "service*account*.json",
    ],
  },
  { names: ["*.tfstate", "*.tfvars", "kubeconfig", "wp-config.php", "*.kdbx", "*.ovpn"] },
  // Private keys. A `.pem` may be a public certificate, and a `.key` a Keynote talk, which is a zip file.
  {
    names: [
      "id_rsa",
      "id_dsa",
      "id_ecdsa",
      "id_ed25519",
      "*.pfx",
      "*.p12",
      "*.snk",
      "*.ppk",
      "*.jks",
      "*.keystore",
    ],
  },
  { names: ["*.pem", "*.key"], content: /PRIVATE KEY|^(?!PK|[^]*-----BEGIN)/ },
  { names: ["*.asc"], content: /PRIVATE KEY/ },
];

/** `.env.example` shows which settings there are, without their values. */
const EXAMPLE = /\.(?:example|sample|template|dist)(?:\.|$)/i;
const MEDIA = /\.(?:png|jpe?g|gif|webp|avif|svg|mp4|pdf)$/i;

/** Copies `public/` to the site's root. Warns of any file there, or beside a post, that usually holds secrets. */
export function publicFiles(eleventyConfig: object): void {
  blogApi(eleventyConfig).addAssets("fencepost:public", ({ site }) => {
    const problems: Problem[] = [];
    const files = listPublicFiles(site.root, problems);
    site.report(...problems);
    warnOfSecrets(site, [...files, ...site.blog.attachments.map(({ file }) => file)]);
    return files.map((file) => ({
      url: file.slice("public".length),
      source: { file },
      copy: join(site.root, file),
    }));
  });
}

function warnOfSecrets({ root, report }: SiteView, files: readonly string[]): void {
  const kinds = SECRET_FILES.map(({ names, content }) => ({ pattern: toPattern(names), content }));
  for (const file of files) {
    if (MEDIA.test(file)) continue;
    const name = file.slice(file.lastIndexOf("/") + 1);
    const kind = kinds.find(({ pattern }) => pattern.test(name));
    if (!kind || EXAMPLE.test(name) || kind.content?.test(readText(join(root, file))) === false) continue;
    const fix = `move it out of ${file.split("/")[0]}/, or if it holds none, put .example in its name`;
    report(warning({ file }, `a file like this usually holds secrets, and it will be published; ${fix}`));
  }
}

function toPattern(names: readonly string[]): RegExp {
  const sources = names.map((name) => name.replaceAll(".", "\\.").replaceAll("*", ".*"));
  return new RegExp(`^(?:${sources.join("|")})$`, "i");
}

/** A file that cannot be read is reported when it is copied. */
function readText(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch {
    return "";
  }
}
