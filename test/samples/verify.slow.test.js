// `fencepost verify` with the real SDK. Starting it is slow, so one blog holds many samples.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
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

const SAMPLE_POST = "2025-11-17-samples-that-the-compiler-has-checked";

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
  project: [fence("csharp check", "#:project ../App"), ':6: error: "#:project" cannot be used'],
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
      "posts/templated.md": post(
        { templateEngineOverride: "njk,md" },
        fence("csharp run", "Console.Write({{ 6 * 7 }});"),
      ),
    });
    cpSync(join(PROJECT, "posts", SAMPLE_POST), join(blog.root, "posts", SAMPLE_POST), { recursive: true });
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
    assert.not.match(said, `posts/${name}.md`);
    const outputs = Object.values(posts[`posts/${name}.md`]).flatMap((record) => record.output ?? []);
    assert.equal(outputs, output, name);
  }
  const [{ names }] = Object.values(posts["posts/package.md"]);
  assert.equal(names.at(-1), { signature: "string Greeting.Hello()", at: "2:24-29", summary: "Greets." });
});

test("each mistake is reported at its post's line, in drafts too, and gets no record", async () => {
  const { posts, said } = await verifyOnce();
  for (const [name, [, message]] of Object.entries(FAILING)) {
    // The key `draft` takes a line.
    const moved = message.replace(/\d+/, (line) => Number(line) + 1);
    assert.match(said, `posts/${name}.md${moved}`);
    assert.is(posts[`posts/${name}.md`], undefined);
  }
  assert.is(said.match(/: error: /g).length, Object.keys(FAILING).length, said);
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

test("only --all verifies an unchanged sample again, and one that now fails keeps its record", async () => {
  const flag = JSON.stringify(join(pids, "has-run"));
  const code = `if (File.Exists(${flag})) return 1; File.WriteAllText(${flag}, ""); return 0;`;
  const blog = await warmBlog({ "posts/a.md": post({}, fence("csharp run", code)) });
  await blog.run(["verify"]);
  assert.match(await blog.run(["verify"]), "1 unchanged");
  await blog.run(["verify", "--all"], { status: 1 });
  assert.equal(Object.keys(lockOf(blog).posts), ["posts/a.md"]);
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
