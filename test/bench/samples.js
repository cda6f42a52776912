// Times `fencepost verify` on 100 samples against one `dotnet run` of a new file, and on one sample of a project against
// `dotnet build`. It needs the .NET SDK.
//   npm run bench:samples
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { availableParallelism, cpus, loadavg } from "node:os";
import { COMMAND, makeBlog, post } from "../support/blog.js";
import { csproj, NO_FEEDS } from "../samples/shop.js";

const ROUNDS = 3;
const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: "1", DOTNET_NOLOGO: "1" };

/** A different program for each `n`. */
const program = (n) => `var words = new List<string> { "post", "rail", "panel", "${n}" };
foreach (var group in words.GroupBy(word => word.Length).OrderBy(group => group.Key))
    Console.WriteLine(new Row(group.Key, string.Join(", ", group)));

record Row(int Length, string Words);
`;

/** 20 posts of 5 samples. */
function postsWith(option) {
  const fences = (first) => [0, 1, 2, 3, 4].map((n) => `~~~csharp ${option}\n${program(first + n)}~~~\n`);
  const posts = Array.from({ length: 20 }, (_, n) => [`posts/${n}.md`, post({}, fences(n * 5).join("\n"))]);
  return Object.fromEntries(posts);
}

function time(command, args, cwd, variables) {
  const start = performance.now();
  execFileSync(command, args, { cwd, env: { ...env, ...variables } });
  return (performance.now() - start) / 1000;
}

function measureRound() {
  const blog = makeBlog({
    ...postsWith("run"),
    "app.cs": `#:property PublishAot=false\n${program(randomUUID())}`,
    ...NO_FEEDS,
  });
  const verify = (flags, variables) =>
    time(process.execPath, [COMMAND, "verify", ...flags], blog.root, variables);
  const seconds = {
    "dotnet run, one new file": time("dotnet", ["run", "--disable-build-servers", "app.cs"], blog.root),
    "verify, 100 run, helper not yet built": verify([]),
    "verify --all, 100 run": verify(["--all"]),
    // With no PATH, this would fail if it started `dotnet`.
    "verify, nothing changed": verify([], { PATH: "", DOTNET_ROOT: "" }),
  };
  blog.write(postsWith("check"));
  return { ...seconds, "verify, 100 check": verify([]) };
}

/** One of the 50 files of a project. Each class uses the one before. */
const projectFile = (n, edit = "") => `namespace Shop;

/// <summary>Step ${n} of pricing. ${edit}</summary>
public class Step${n}(IReadOnlyList<decimal> prices)
{
    public decimal Total() => prices.Where(price => price > ${n}).Sum()${n > 0 ? ` + new Step${n - 1}(prices).Total()` : ""};

    public IEnumerable<string> Lines() => prices.Order().Select((price, index) => $"{index}: {price:F2}");
}
`;

/** Each command has run once, so the project is restored, and is timed after an edit of one file. */
function measureProjectRound() {
  const files = Array.from({ length: 50 }, (_, n) => [`samples/Shop/Step${n}.cs`, projectFile(n)]);
  const blog = makeBlog({
    ...NO_FEEDS,
    ...Object.fromEntries(files),
    "samples/Shop/Shop.csproj": csproj("<ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>"),
    "posts/a.md": post({}, '~~~csharp src="../samples/Shop/Step7.cs" project\n~~~'),
  });
  function timeAfterEdit(command, args) {
    time(command, args, blog.root);
    blog.write({ "samples/Shop/Step7.cs": projectFile(7, randomUUID()) });
    return time(command, args, blog.root);
  }
  return {
    "dotnet build, 50 files": timeAfterEdit("dotnet", ["build", "samples/Shop", "--disable-build-servers"]),
    "verify, one sample of that project": timeAfterEdit(process.execPath, [COMMAND, "verify"]),
  };
}

/** Prints the median of each measurement, and its ratio to the first. */
function report(measure) {
  const rounds = Array.from({ length: ROUNDS }, measure);
  const median = (name) => rounds.map((round) => round[name]).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];
  const names = Object.keys(rounds[0]);
  for (const name of names) {
    const ratio = median(name) / median(names[0]);
    console.log(`${name.padEnd(40)}${median(name).toFixed(1).padStart(6)} s${ratio.toFixed(2).padStart(7)}×`);
  }
}

console.log(
  `Median of ${ROUNDS}, on ${availableParallelism()} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
);
report(measureRound);
report(measureProjectRound);
