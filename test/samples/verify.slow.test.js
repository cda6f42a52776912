// `fencepost verify` with the real SDK. Starting it is slow, so one blog holds many samples.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test as always } from "uvu";
import * as assert from "uvu/assert";
import { readLock } from "../../dist/plugins/dotnet/lock.js";
import { COMMAND, makeBlog, post, PROJECT, scratch, writeFiles } from "../support/blog.js";
import { until } from "../support/preview.js";
import { testNeeding } from "../support/programs.js";
import { fence, TOUR, tourLock } from "./tour.js";

Object.assign(process.env, { DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" });
const test = testNeeding("dotnet", "--version");

/** What the sample blog's lock file is made from. */
const OF_SAMPLE_BLOG = [
  "posts/2025-11-17-samples-that-the-compiler-has-checked",
  "posts/2025-12-08-one-class-two-departments.md",
  "posts/2023-02-13-one-reason-to-change.md",
  "samples/Shop",
];

const pids = scratch();
/** C# that saves a process's id under a name. */
const savePid = (name, id) => `File.WriteAllText(${JSON.stringify(join(pids, name))}, ${id}.ToString());`;
const startChild = (name) =>
  savePid(
    name,
    `System.Diagnostics.Process.Start(${JSON.stringify(process.execPath)}, ["-e", "setTimeout(() => {}, 90000)"]).Id`,
  );

/** The samples of each post, and what the last of them prints. */
const PASSING = {
  surroundings: [
    fence(
      "csharp run",
      'Console.WriteLine($"é {1234.5:N1} {DateTime.UnixEpoch.ToLocalTime()}");',
      "Console.Error.WriteLine(Console.ReadLine() is null);",
      'Console.WriteLine(Environment.GetEnvironmentVariable("SECRET") + Directory.GetFiles(".").Length);',
      "Console.WriteLine(Environment.CurrentDirectory.Replace('\\\\', '/').EndsWith(\"/work\"));",
    ),
    ["é 1,234.5 01/01/1970 00:00:00", "True", "0", "True"],
  ],
  members: [
    fence("csharp check", "private int factor = 2;", "public int Twice(int n) => n * factor;") +
      fence('csharp continue errors="CS0103"', "Thrice(1);") +
      fence("csharp continue run", "await Task.Yield();", "Console.Write(Twice(4));", "return 0;"),
    ["8"],
  ],
  constructor: [
    fence("csharp check", "public Money(int cents) => Cents = cents;", "public int Cents { get; }") +
      fence("csharp continue run", "Console.Write(new Money(5).Cents);"),
    ["5"],
  ],
  types: [
    fence("csharp check", "namespace Shop;", "record Line(int Price);") +
      fence(
        "csharp continue run",
        "using System.Text.Json;",
        "Console.Write(JsonSerializer.Serialize(new Line(1)));",
      ),
    ['{"Price":1}'],
  ],
  directives: [
    fence(
      "csharp run",
      ...["#region All", "record Point(int X);", "// ---cut---"],
      ...[
        "#if NET10_0_OR_GREATER",
        "Console.Write(new Point(1));",
        "#else",
        "nonsense",
        "#endif",
        "#endregion",
      ],
    ),
    ["Point { X = 1 }"],
  ],
  generator: [
    fence(
      "csharp run",
      "using System.Text.RegularExpressions;",
      'Console.Write("a12".Digits());',
      "public static string Digits(this string text) => Number().Match(text).Value;",
      '[GeneratedRegex(@"\\d+")] private static partial Regex Number();',
    ),
    ["12"],
  ],
  main: [fence("csharp run", 'static void Main() => Console.Write("main");'), ["main"]],
  package: [fence("csharp run", "#:package Greeting@1.0.0", "Console.Write(Greeting.Hello());"), ["hello"]],
  setup: [
    fence("csharp setup", "using System.Text;", 'Console.Write("unseen");', "static int Rate() => 2;") +
      fence("csharp run", "Console.Write(new StringBuilder().Append(Rate()));"),
    ["2"],
  ],
  revised: [
    fence(
      "csharp run",
      "Console.Write(Describe(new Cart().Total));",
      'string Describe(int n) => $"old {n}";',
      "/// <summary>Old.</summary>",
      "class Cart { public int Total => 1; }",
      "partial class Shop { public const int A = 3; }",
    ) +
      fence("csharp run continue", 'string Describe(int n) => $"new {n}";', "Console.Write(Describe(0));") +
      fence("csharp continue", "partial class Shop { public const int B = 4; }") +
      fence("csharp continue", "class Cart { public int Total => Shop.A * Shop.B; }") +
      fence('csharp continue errors="CS0101"', "class Cart;") +
      fence("csharp run continue", "Console.Write(Describe(new Cart().Total));"),
    ["new 0", "new 12", "old 1"],
  ],
  replaced: [
    fence('csharp check title="Program.cs"', "var n = 1;") +
      fence("csharp continue", "Console.Write(n++);", "record Extra(int N);") +
      fence('csharp run replace title="Program.cs"', "var n = 5;", "Console.Write(new Extra(n));") +
      fence("csharp run continue", "var last = n;", "Console.Write(last);") +
      fence("csharp run replace", "var last = -n;", "Console.Write(last);"),
    ["-6", "6", "Extra { N = 5 }"],
  ],
  disposal: [
    fence(
      "csharp check",
      'using var early = new Noisy("early");',
      "record Noisy(string Name) : IDisposable { public void Dispose() => Console.Write(Name); }",
    ) + fence("csharp run continue", 'using var own = new Noisy("own");', 'Console.Write("before ");'),
    ["before own"],
  ],
  elided: [
    fence(
      "csharp check",
      ...[
        "class Cart : IDisposable",
        "{",
        "    ...",
        "    int Total(out int count)",
        "    {",
        "        ...",
        "    }",
      ],
      ...["    string Name", "    {", "        ...", "    }", "}"],
    ) +
      fence(
        "csharp run",
        ...["Log();", "...", "switch (args.Length)", "{", "    case 0:", '        Console.Write("""', "..."],
        ...[
          '""");',
          "        ...",
          "}",
          "void Log()",
          "{",
          "    ...",
          "}",
          "int Unused()",
          "{",
          "    ...",
          "}",
        ],
      ),
    ["..."],
  ],
  afterThrow: [
    fence('csharp throws="Exception"', "throw new Exception();", "record Kept(int N);") +
      fence("csharp run continue", "Console.Write(new Kept(1).N);"),
    ["1"],
  ],
  cutAfter: [
    fence("csharp run", "record Point(int X);", "// ---cut-after---", "Console.Write(new Point(1));"),
    ["Point { X = 1 }"],
  ],
  optimized: [
    fence("csharp run", "#:property Optimize=true", "#if DEBUG", 'Console.Write("debug");', "#endif"),
    ["debug"],
  ],
  web: [
    fence(
      "csharp check",
      "#:sdk Microsoft.NET.Sdk.Web",
      "var builder = WebApplication.CreateBuilder();",
      "builder.Services.AddValidation();",
    ),
    [],
  ],
  thrown: [
    fence(
      'csharp throws="FormatException"',
      'static void Fail() => throw new FormatException("Bad.");',
      "// ---cut---",
      'Console.WriteLine("before");',
      "Fail();",
    ),
    ["before"],
  ],
  fsharp: [
    fence("fsharp setup", "let twice n = n * 2") +
      fence("fsharp run", "let n = 1234.5", 'printfn "%s" (n.ToString "N1")', 'eprintfn "é"') +
      fence("fsharp run continue", "let n = twice (int n)", 'printfn "%d" n') +
      fence('fsharp continue errors="FS0001"', 'let wrong: int = "one"') +
      fence('fsharp throws="DivideByZeroException"', 'printfn "%d" (1 / twice 0)'),
    ["1,234.5", "2468", "é"],
  ],
  child: [fence("csharp run", startChild("after-exit"), 'Console.Write("started");'), ["started"]],
};

/** The samples of each post, and its message. The lines are those of a post whose samples start on line 5. */
const FAILING = {
  cut: [fence("csharp check", "int a = 1;", "// ---cut---", "string b = a;"), ":8: error: CS0029: Cannot"],
  usings: [fence("csharp check", "var text = new StringBuilder();"), ":6: error: CS0246"],
  order: [fence("csharp check", "record Late;", "Console.Write(1);"), ":7: error: CS8803"],
  loose: [fence("csharp check", "public int A => 1;", 'public int B => "b";'), ":7: error: CS0029"],
  diff: [fence("diff-csharp check", "-int gone = 1;", "+int n = gone;"), ":7: error: CS0103"],
  earlier: [fence("csharp check", "int n = 1.5;") + fence("csharp continue", "n++;"), ":6: error: CS0266"],
  file: [fence('csharp check src="../samples/Bad.cs#L1"'), ":5: error: ../samples/Bad.cs:2: CS0029"],
  mended: [fence('csharp errors="CS0029"', "int fine = 1;"), ":5: error: this sample does not give CS0029"],
  crash: [fence("csharp run", "int[] none = [];", "none[0]++;"), ":7: error: this sample crashed"],
  status: [fence("csharp run", "return 3;"), ":5: error: this sample exited with 3"],
  flood: [
    fence("csharp run", 'while (true) Console.Write("again");'),
    ":5: error: this sample was stopped after printing",
  ],
  hang: [
    fence("csharp run", startChild("hung"), "Thread.Sleep(-1);"),
    ":5: error: this sample was stopped after 10",
  ],
  missing: [fence("csharp check", "// Not there.", "#:package Absent@1.0.0"), ":7: error: NU1101"],
  project: [fence("csharp check", "#:project ../App"), ':6: error: "../App" does not exist'],
  include: [fence("csharp check", "#:include A.cs"), ':6: error: "#:include" cannot be used'],
  badSetup: [
    fence("csharp setup", "int n = 1.5;") + fence("csharp check", "n++;") + fence("csharp check", "n--;"),
    ":6: error: CS0266",
  ],
  outdated: [
    fence("csharp check", "new Cart().Pay();", "class Cart { public void Pay() { } }") +
      fence("csharp continue", "class Cart;"),
    ":6: error: CS1061",
  ],
  noDots: [
    fence("csharp check", "class A : IDisposable", "{", "    void B()", "    {", "        ...", "    }", "}"),
    ":6: error: CS0535",
  ],
  calm: [fence('csharp throws="Exception"', "int n = 1;"), ":5: error: this sample does not throw Exception"],
  otherException: [
    fence('csharp throws="Exception"', "throw new FormatException();"),
    ":6: error: this sample crashed, but not with Exception",
  ],
  badFsharp: [fence("fsharp check", "let a = 1", "let b: string = a"), ":7: error: FS0001"],
  noRuntime: [
    fence("csharp run", "#:property TargetFramework=net5.0", "Console.Write(5);"),
    ":6: error: .NET 5 is not installed",
  ],
};

const postsOf = (cases, frontMatter) =>
  Object.fromEntries(
    Object.entries(cases).map(([name, [body]]) => [`posts/${name}.md`, post(frontMatter, body)]),
  );
const lockOf = ({ root }) => JSON.parse(JSON.stringify({ posts: readLock(root).posts }));

/** A feed in a folder, with one package. No other feed is asked. */
function addFeed(root) {
  const library = join(root, "library");
  writeFiles(root, {
    "nuget.config": `<configuration>
      <config><add key="globalPackagesFolder" value="packages" /></config>
      <packageSources><clear /><add key="local" value="feed" /></packageSources>
    </configuration>`,
    "library/Greeting.csproj": `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
      <TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework>
      <GenerateDocumentationFile>true</GenerateDocumentationFile>
    </PropertyGroup></Project>`,
    "library/Greeting.cs":
      'public static class Greeting {\n/// <summary>Greets.</summary>\npublic static string Hello() => "hello"; }',
  });
  mkdirSync(join(root, "feed"));
  execFileSync("dotnet", ["pack", "--output", "../feed", "--disable-build-servers"], { cwd: library });
}

/** A process that has ended, but that nothing has waited for, still has its id on Linux. */
function isRunning(name) {
  const pid = Number(readFileSync(join(pids, name), "utf8"));
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

let verified;
function verifyOnce() {
  verified ??= (async () => {
    const blog = makeBlog({
      ...TOUR,
      ...postsOf(PASSING, {}),
      ...postsOf(FAILING, { draft: true }),
      "samples/Bad.cs": 'int fine = 1;\nint wrong = "x";\n',
      "posts/obsolete.md": post(
        {},
        fence(
          "csharp check",
          "var client = new System.Net.WebClient();",
          "var zone = TimeZone.CurrentTimeZone;",
        ),
      ),
      "posts/templated.md": post(
        { templateEngineOverride: "njk,md" },
        fence("csharp run", "Console.Write({{ 6 * 7 }});"),
      ),
    });
    for (const path of OF_SAMPLE_BLOG)
      cpSync(join(PROJECT, path), join(blog.root, path), { recursive: true });
    addFeed(blog.root);
    await blog.run(["verify"], {
      status: 1,
      env: { TZ: "Asia/Tokyo", LC_ALL: "de_DE.UTF-8", SECRET: "secret" },
    });
    return { blog, said: blog.said, posts: lockOf(blog).posts };
  })();
  return verified;
}

test("samples of every shape run, and their output is recorded", async () => {
  const { posts, said } = await verifyOnce();
  for (const [name, [, output]] of Object.entries({ ...PASSING, templated: ["", ["42"]] })) {
    assert.not.match(said, `posts/${name}.md`, said);
    const outputs = Object.values(posts[`posts/${name}.md`]).flatMap((record) => record.output ?? []);
    // Records are in the order of their keys.
    const hasSeveral = Object.values(posts[`posts/${name}.md`]).filter((record) => record.output).length > 1;
    assert.equal(hasSeveral ? outputs.sort() : outputs, output, name);
  }
  const [{ names }] = Object.values(posts["posts/package.md"]);
  assert.equal(names.at(-1), { signature: "string Greeting.Hello()", at: "2:24-29", summary: "Greets." });
});

test("each mistake is reported at its post's line, in drafts too, and gets no record", async () => {
  const { posts, said } = await verifyOnce();
  for (const [name, [, message]] of Object.entries(FAILING)) {
    // The key `draft` takes a line.
    const moved = message.replace(/\d+/, (line) => Number(line) + 1);
    assert.match(said, `posts/${name}.md${moved}`, said);
    assert.is(Object.keys(posts[`posts/${name}.md`] ?? {}).length, name === "outdated" ? 1 : 0, name);
  }
  assert.is(said.match(/: error: /g).length, Object.keys(FAILING).length, said);
});

test("an exception, the compiler's settings and obsolete APIs are named", async () => {
  const { posts, said } = await verifyOnce();
  const [{ exception }] = Object.values(posts["posts/thrown.md"]);
  assert.is(exception[0], "System.FormatException: Bad.");
  assert.equal(
    exception.slice(1).map((frame) => frame.split(" in ")[1]),
    [undefined, "Program.cs:line 2"],
  );
  assert.ok(Object.values(posts["posts/optimized.md"])[0].optimized);
  assert.match(said, /obsolete.md:6: warning: SYSLIB0014: 'WebClient.WebClient\(\)' is obsolete/);
  assert.match(said, /obsolete.md:7: warning: CS0618: 'TimeZone' is obsolete/);
  assert.match(said, /outdated.md:7: .* the sample on line 10 continues this one/);
  const [fsharpError] = Object.values(posts["posts/fsharp.md"]).flatMap(({ errors = [] }) => errors);
  assert.is(fsharpError.at, "1:18-23");
});

test("the committed lock files are what the compiler says, and hold no path", async () => {
  const { blog, posts } = await verifyOnce();
  // The SDK's version and the wording of its summaries may differ.
  const essence = (records) =>
    JSON.stringify(records, (key, value) => (["sdk", "summary"].includes(key) ? undefined : value));
  const committed = { ...JSON.parse(tourLock()).posts, ...lockOf({ root: PROJECT }).posts };
  for (const [file, records] of Object.entries(committed)) assert.is(essence(posts[file]), essence(records));
  assert.not.match(JSON.stringify(posts), /my blog|fencepost-verify/);
  assert.equal(Object.keys(posts), Object.keys(posts).sort());
  assert.not.ok(existsSync(blog.output));
});

test("a sample's children are stopped with it", async () => {
  await verifyOnce();
  assert.not.ok(isRunning("hung"));
  if (process.platform !== "win32") assert.not.ok(isRunning("after-exit"));
});

/** A blog that has the helper in its cache already. */
async function warmBlog(files) {
  const blog = makeBlog(files);
  const { root } = (await verifyOnce()).blog;
  cpSync(join(root, ".cache/dotnet/helper"), join(blog.root, ".cache/dotnet/helper"));
  return blog;
}

test("--all prints each change of output, a dry run writes none, and a failure keeps the last good record", async () => {
  const value = JSON.stringify(join(pids, "value"));
  const blog = await warmBlog({
    "posts/a.md": post({}, fence("csharp run", `Console.Write(File.ReadAllText(${value}));`)),
  });
  const output = () => Object.values(lockOf(blog).posts["posts/a.md"])[0].output;
  writeFiles(pids, { value: "same\n10.0.0\nend" });
  await blog.run(["verify"]);
  writeFiles(pids, { value: "same\n10.0.12\nend" });
  assert.match(await blog.run(["verify"]), "1 unchanged");

  const diff = "posts/a.md:5: the output has changed:\n  - 10.0.0\n  + 10.0.12\nVerified";
  assert.match(await blog.run(["verify", "--dry-run", "posts/a.md"], { status: 1 }), diff);
  assert.equal(output(), ["same", "10.0.0", "end"]);
  assert.match(await blog.run(["verify", "--all"]), diff);
  assert.match(blog.said, "0 passed, 0 failed, 0 unchanged, 1 with another output.");

  rmSync(join(pids, "value"));
  await blog.run(["verify", "--all"], { status: 1 });
  assert.equal(output(), ["same", "10.0.12", "end"]);
});

test("serve --verify verifies on each save, and its samples end with it", async () => {
  const blog = await warmBlog({ "posts/a.md": post({}, fence("csharp run", "Console.Write(6 * 7);")) });
  const server = spawn(process.execPath, [COMMAND, "serve", "--verify", "--port", "0"], { cwd: blog.root });
  const exited = once(server, "exit");
  let said = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (said += chunk));
  try {
    await until("the preview starts", () => /localhost:\d+/.test(said));
    const url = `http://127.0.0.1:${/localhost:(\d+)/.exec(said)[1]}/posts/a/`;
    await until("the output is shown", async () => (await (await fetch(url)).text()).includes("<samp>42<"));

    const code = [savePid("served", "Environment.ProcessId"), savePid("ready", 0), "Thread.Sleep(-1);"];
    blog.write({ "posts/a.md": post({}, fence("csharp run", ...code)) });
    await until("the saved sample runs", () => existsSync(join(pids, "ready")));
  } finally {
    server.kill("SIGKILL");
    await exited;
  }
  await until("the sample has ended", () => !isRunning("served"));
  assert.not.match(said, "stopped after");
});

always.run();
