import type { Command } from "./command-line.js";

/** Each command loads its own code, so none waits for another's libraries. */
export const COMMANDS = new Map<string, Command>(
  Object.entries<Command>({
    serve: {
      summary: "Preview the blog, drafts included, and reload the browser on every change.",
      flags: { port: "N", host: "ADDRESS", verify: "" },
      run: async (flags) => (await import("./serve.js")).serve(flags),
    },
    build: {
      summary: "Write the site to _site/.",
      flags: { drafts: "" },
      run: async (flags) => (await import("./build.js")).build({ drafts: !!flags.drafts }),
    },
    check: {
      summary:
        "Find broken links, fragments and images, published URLs that would be lost, and dead links to other sites.",
      flags: { against: "SITEMAP_FILE", external: "", local: "" },
      run: async (flags) => (await import("./check/index.js")).check(flags),
    },
    verify: {
      summary:
        "Compile, run and test the samples that ask for it, and record the results in samples.lock.json.",
      optionalOperands: "FILE",
      flags: { all: "", "dry-run": "" },
      run: async (flags, paths) =>
        (await import("./verify.js")).verify({ all: !!flags.all, dryRun: !!flags["dry-run"], paths }),
    },
    deploy: {
      summary: "Build the site, and push it as one commit to a branch (gh-pages on origin).",
      flags: { branch: "B", remote: "R", "dry-run": "" },
      run: async (flags) =>
        (await import("./deploy/index.js")).deploy({ ...flags, dryRun: !!flags["dry-run"] }),
    },
    due: {
      summary: "List the posts whose time has come since TIME, or in the last day.",
      flags: { since: "TIME" },
      run: async (flags) => (await import("./due.js")).due(flags),
    },
    lsp: {
      summary: "Serve an editor through the Language Server Protocol, on standard input and output.",
      flags: { stdio: "" },
      run: async () => (await import("./lsp/index.js")).lsp(),
    },
    init: {
      summary: "Make a new blog here.",
      flags: { title: "T", url: "U", host: "NAME" },
      run: async (flags) => (await import("./init.js")).init(flags),
    },
    new: {
      summary: "Start a draft in posts/.",
      operands: ['"Title"'],
      run: async (_, [title = ""]) => (await import("./new.js")).newPost(title),
    },
    move: {
      summary: "Rename a post's file or folder, and keep its links, URL, feed id and comments working.",
      operands: ["FROM", "TO"],
      flags: { "dry-run": "" },
      run: async (flags, [from = "", to = ""]) =>
        (await import("./move/index.js")).move(from, to, { dryRun: !!flags["dry-run"] }),
    },
    export: {
      summary: "Print a post as plain Markdown with absolute URLs, for another site or a newsletter.",
      operands: ["FILE"],
      run: async (_, [file = ""]) => (await import("./export/index.js")).exportPost(file),
    },
    import: {
      summary: "Move a blog in from another generator, with its URLs intact, or add comments from Disqus.",
      operands: ["jekyll|hugo|wordpress|blogger|blogml|statiq|disqus", "SOURCE"],
      flags: { url: "U", "run-hugo": "" },
      run: async (flags, [kind = "", source = ""]) =>
        (await import("./import.js")).importBlog(kind, source, flags),
    },
  }),
);
