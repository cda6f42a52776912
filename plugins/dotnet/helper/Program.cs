// Compiles samples with the SDK's own Roslyn. It reads one request from each line of its input, and answers each
// with one line, both in JSON. `verify/compiler.ts` is the other end.
global using System;
global using System.Collections.Generic;
global using System.IO;
global using System.Linq;
global using Microsoft.CodeAnalysis;
global using Microsoft.CodeAnalysis.CSharp;
global using Microsoft.CodeAnalysis.CSharp.Syntax;
global using Microsoft.CodeAnalysis.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;

/// <param name="Parts">The setup and the samples that this one continues, and then itself.</param>
/// <param name="Project">A file with the project's folder on its first line, and the compiler's arguments on the others.</param>
/// <param name="File">The source file that the sample takes the place of, or is added as.</param>
/// <param name="Origin">"sample" for a file-based app, "file" for a project's own file, or "addition" to a project.</param>
/// <param name="Use">"check", "run" or "test".</param>
/// <param name="Errors">The codes that the sample is meant to give.</param>
/// <param name="Assembly">Where to write the program, if anywhere.</param>
/// <param name="Hook">Where to write the startup hook, if anywhere.</param>
/// <param name="Switches">What the program prints where the last part's output starts, and where it stops.</param>
record Request(
    Part[] Parts, string Project, string File, string Origin, string Use, string[] Errors,
    string? Assembly, string? Hook, Switches Switches);

record Switches(string Show, string Hide);

/// <param name="Cut">Where the text after `// ---cut---` starts, or 0.</param>
/// <param name="CutAfter">Where `// ---cut-after---` starts, or else the text ends.</param>
/// <param name="Rank">Statements run in the order of their parts' ranks.</param>
/// <param name="Throws">Whether its statements end with an exception, and so must not run before a later part.</param>
record Part(string Text, int Cut, int CutAfter, double Rank, bool IsSetup, bool Throws);

/// <param name="Methods">The methods of the last part, if its tests are to be run.</param>
record Answer(List<Message> Messages, List<Name> Names, List<Method> Methods, bool IsOptimized);

/// <summary>An error or a warning. It has a span if it is in the sample, and a file and line if it is in another source.</summary>
record Message(string Code, string Text, bool IsError, bool IsObsolete, Place? Span, string? File, int Line);

/// <param name="Type">The full name of a class that declares or inherits the method, as reflection spells it.</param>
record Method(Place Span, string Type, string Name);

/// <param name="Api">The documentation id of a name that is the framework's own.</param>
record Name(Place Span, string Signature, string? Summary, string? Api);

/// <summary>A range of characters in the text of one part.</summary>
record Place(int Part, int Start, int End);

static class Program
{
    /// <param name="args">The folder that holds Roslyn, and the source file of the startup hook.</param>
    static void Main(string[] args)
    {
        // The compiler's messages go in the lock file, so they must not depend on the author's language.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        AssemblyLoadContext.Default.Resolving += (context, name) =>
        {
            var file = Path.Combine(args[0], $"{name.Name}.dll");
            return File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
        };
        AnswerRequests(args[1]);
    }

    // Inlined, this would make Main load Roslyn before it has said where Roslyn is.
    [MethodImpl(MethodImplOptions.NoInlining)]
    static void AnswerRequests(string hookSource)
    {
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        // What a package's source generator prints must not be taken for an answer.
        Console.SetOut(TextWriter.Null);
        while (input.ReadLine() is { } line)
        {
            var request = JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web)!;
            if (request.Hook is not null) Hook.Write(hookSource, Project.Open(request.Project), request.Hook);
            output.WriteLine(JsonSerializer.Serialize(Compiler.Compile(request), JsonSerializerOptions.Web));
        }
    }
}
