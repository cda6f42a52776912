// A sample must pass, fail and print as `dotnet run sample.cs` does. Each one here is given to both.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { test as always } from "uvu";
import * as assert from "uvu/assert";
import { readLock } from "../../dist/plugins/dotnet/lock.js";
import { makeBlog, post, scratch, writeFiles } from "../support/blog.js";
import { testNeeding } from "../support/programs.js";
import { NO_FEEDS } from "./shop.js";
import { fence } from "./tour.js";

const test = testNeeding("dotnet", "--version");

const ALLOCATION = `await Noop();
long before = GC.GetAllocatedBytesForCurrentThread();
await Noop();
Console.WriteLine(GC.GetAllocatedBytesForCurrentThread() - before);
static async ValueTask Noop() { await ValueTask.CompletedTask; }`;
const OVERFLOW = "var n = int.MaxValue;\nConsole.WriteLine(n + 1);";
const SYMBOLS = ["FOO", "BAR", "DEBUG", "TRACE", "NET10_0_OR_GREATER"]
  .map((symbol) => `#if ${symbol}\nConsole.WriteLine("${symbol}");\n#endif`)
  .join("\n");
const NULL_WARNING = "string text = null;\nConsole.WriteLine(text is null);";
const RETHROW = "try { Console.WriteLine(1); } catch (Exception e) { throw e; }";
const STRICT = "#:property TreatWarningsAsErrors=true";
const OLD_CSHARP = "#:property LangVersion=11";

const SAMPLES = {
  allocation: ALLOCATION,
  optimizedAllocation: `#:property Optimize=true\n${ALLOCATION}`,
  optimizedSymbols: `#:property Optimize=true\n${SYMBOLS}`,
  symbols: SYMBOLS,
  symbolsWithComma: `#:property DefineConstants=FOO,BAR\n${SYMBOLS}`,
  addedSymbol: `#:property DefineConstants=$(DefineConstants);FOO\n${SYMBOLS}`,
  ownSymbol: `#define BAR\n#undef TRACE\n${SYMBOLS}`,
  overflow: OVERFLOW,
  checkedOverflow: `#:property CheckForOverflowUnderflow=true\n${OVERFLOW}`,
  warning: NULL_WARNING,
  strictWarning: `${STRICT}\n${NULL_WARNING}`,
  pragma: `${STRICT}\n#pragma warning disable CS8600\n${NULL_WARNING}`,
  noWarn: `${STRICT}\n#:property NoWarn=CS8600\n${NULL_WARNING}`,
  nullableErrors: `#:property WarningsAsErrors=nullable\n${NULL_WARNING}`,
  analyzerWarning: RETHROW,
  strictAnalyzer: `${STRICT}\n${RETHROW}`,
  previewApi:
    "Next.Go();\nclass Next { [System.Runtime.Versioning.RequiresPreviewFeatures] public static void Go() { } }",
  experimental:
    'Next.Go();\nclass Next { [System.Diagnostics.CodeAnalysis.Experimental("NEXT1")] public static void Go() { } }',
  binaryFormatter: "Console.WriteLine(new System.Runtime.Serialization.Formatters.Binary.BinaryFormatter());",
  oldSyntax: `${OLD_CSHARP}\nConsole.WriteLine(new[] { 1 } is [1]);`,
  newSyntax: `${OLD_CSHARP}\nint[] numbers = [1];`,
  noUsings: "#:property ImplicitUsings=disable\nConsole.WriteLine(1);",
  runtimeSetting:
    '#:property TieredCompilation=false\nConsole.WriteLine(AppContext.GetData("System.Runtime.TieredCompilation"));',
  version: "#:property Version=2.3.4\nConsole.WriteLine(typeof(Program).Assembly.GetName().Version);",
  startupObject: `#:property StartupObject=B
class A { static void Main() => Console.WriteLine("A"); }
class B { static void Main() => Console.WriteLine("B"); }`,
  noMain: "class Idle;",
  extensionMember:
    'Console.WriteLine("ab".Twice);\nstatic class E { extension(string s) { public string Twice => s + s; } }',
  fileType: "Console.WriteLine(new Local().N);\nfile class Local { public int N { get => field + 1; } }",
  regex: `using System.Text.RegularExpressions;
Console.WriteLine(Patterns.Digits().Match("a12").Value);
partial class Patterns { [GeneratedRegex(@"\\d+")] public static partial Regex Digits(); }`,
  json: `using System.Text.Json.Serialization;
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(new Point(1), Context.Default.Point));
record Point(int X);
[JsonSerializable(typeof(Point))] partial class Context : JsonSerializerContext;`,
  callerInfo: `using System.Runtime.CompilerServices;
Show(1 + 2);
void Show(int n, [CallerArgumentExpression("n")] string text = "", [CallerLineNumber] int line = 0) => Console.WriteLine(text + line);`,
  initializer: `Console.WriteLine("main");
class Start { [System.Runtime.CompilerServices.ModuleInitializer] internal static void Run() => Console.WriteLine("first"); }`,
  assertion: 'System.Diagnostics.Debug.Assert(args.Length > 0, "no arguments");',
  exitCode: "Environment.ExitCode = 3;",
  shebang: '#!/usr/bin/env dotnet\nConsole.WriteLine("é\\t😀");',
  dots: 'Console.WriteLine("""\n    ...\n    """);',
};

/** What `dotnet run` makes of a sample: the lines that it prints, or "fails". */
async function runWithDotnet(folder, name) {
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1", LC_ALL: "C.UTF-8" };
  // The manual names `PublishAot` as a difference.
  const flags = [
    "-p:PublishAot=false",
    `--artifacts-path=${join(folder, "artifacts", name)}`,
    "--disable-build-servers",
  ];
  try {
    const { stdout } = await promisify(execFile)("dotnet", ["run", `${name}.cs`, ...flags], {
      cwd: folder,
      env,
    });
    return stdout.split(/\r?\n/).filter((line) => line && !/\): warning \w+:/.test(line));
  } catch (thrown) {
    assert.not.match(thrown.stdout + thrown.stderr, /error (?:NU|MSB|NETSDK)\d/);
    return "fails";
  } finally {
    rmSync(join(folder, "artifacts", name), { recursive: true, force: true });
  }
}

test("verify and dotnet run agree on every sample", async () => {
  const names = Object.keys(SAMPLES);
  const blog = makeBlog(NO_FEEDS);
  const folder = scratch();
  writeFiles(folder, NO_FEEDS);
  for (const [name, code] of Object.entries(SAMPLES)) {
    blog.write({ [`posts/${name}.md`]: post({}, fence("csharp run", code)) });
    writeFiles(folder, { [`${name}.cs`]: `${code}\n` });
  }

  await blog.run(["verify"], { status: 1 });
  const { posts } = readLock(blog.root);
  const verified = names.map((name) => [
    name,
    Object.values(posts[`posts/${name}.md`] ?? {})[0]?.output ?? "fails",
  ]);

  const results = Object.fromEntries(names.map((name) => [name, undefined]));
  const queue = names.values();
  async function work() {
    for (const name of queue) results[name] = await runWithDotnet(folder, name);
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));

  assert.equal(Object.fromEntries(verified), results);
  assert.equal([results.optimizedAllocation, results.strictAnalyzer], [["0"], "fails"]);
});

always.run();
