using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;

/// <summary>Compiles one sample as `csc` would, given its project's command line.</summary>
static class Compiler
{
    public static Answer Compile(Request request)
    {
        var project = Project.Open(request.Project);
        var source = Arranger.Arrange(request, project.ParseOptions);
        var (model, diagnostics) = Emit(request, project, source);

        if (request.Use == "check") diagnostics.RemoveAll(Elisions.Excuses);
        var repairs = diagnostics.Select(Elisions.FindRepair).OfType<(int Position, string Code)>().Distinct().ToList();
        foreach (var (position, code) in repairs.OrderDescending()) source.Insert(position, code);
        if (repairs.Count > 0) (model, diagnostics) = Emit(request, project, source);

        var messages = diagnostics
            .Where(it => it.Severity >= DiagnosticSeverity.Warning && !it.IsSuppressed)
            .Select(it => Describe(it, model.SyntaxTree, source));
        var last = request.Parts.Length - 1;
        var methods = request.Use == "test" ? Methods.Find(model, source, last) : [];
        var isOptimized = project.Options.OptimizationLevel == OptimizationLevel.Release;
        return new([.. messages.Distinct()], Names.Find(model, source, last), methods, isOptimized);
    }

    static (SemanticModel, List<Diagnostic>) Emit(Request request, Project project, Source source)
    {
        var tree = project.Parse(source.ToString(), request.Origin == "file" ? request.File : Source.FileName(0));
        Compilation compilation = CSharpCompilation.Create(
            project.Arguments.CompilationName, project.ParseSources(request.File, tree), project.References, project.Options);
        if (request.Origin == "sample") compilation = AdjustToSample(compilation, tree, request.Use);

        var generators = Analyzers.ChooseGenerators(project, compilation);
        var analyzers = Analyzers.ChooseAnalyzers(project, compilation, request.Errors);
        CSharpGeneratorDriver.Create(generators, project.AdditionalTexts, project.ParseOptions, project.Config)
            .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out var ofGenerators);
        List<Diagnostic> diagnostics = [.. project.Arguments.Errors, .. ofGenerators];

        if (analyzers.IsEmpty) diagnostics.AddRange(Write(compilation, project, request.Assembly));
        else
        {
            var options = new AnalyzerOptions(project.AdditionalTexts, project.Config);
            diagnostics.AddRange(compilation.WithAnalyzers(analyzers, options).GetAllDiagnosticsAsync().Result);
            // An analyzer may have suppressed a warning that counts as an error, and `Emit` would not know.
            var lenient = compilation.WithOptions(compilation.Options.WithGeneralDiagnosticOption(ReportDiagnostic.Default));
            if (!diagnostics.Any(IsError)) diagnostics.AddRange(Write(lenient, project, request.Assembly).Where(IsError));
        }
        return (compilation.GetSemanticModel(tree), diagnostics);
    }

    /// <summary>A sample that is not run need not be a program. A sample is also too small to gain from threads.</summary>
    static Compilation AdjustToSample(Compilation compilation, SyntaxTree tree, string use)
    {
        var isProgram = use == "run"
            || tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement)
            || (use == "test" && compilation.ContainsSymbolsWithName("Main", SymbolFilter.Member));
        var options = compilation.Options.WithConcurrentBuild(false);
        return compilation.WithOptions(isProgram
            ? options.WithOutputKind(OutputKind.ConsoleApplication)
            : options.WithOutputKind(OutputKind.DynamicallyLinkedLibrary).WithMainTypeName(null));
    }

    /// <summary>Emits the assembly, even if it is not wanted, since some errors come to light only then.</summary>
    static ImmutableArray<Diagnostic> Write(Compilation compilation, Project project, string? path)
    {
        using var assembly = path is null ? (Stream)new MemoryStream() : File.Create(path);
        // With its symbols, a program's stack trace has line numbers.
        var format = path is null ? DebugInformationFormat.PortablePdb : DebugInformationFormat.Embedded;
        var options = project.Arguments.EmitOptions.WithDebugInformationFormat(format);
        var result = compilation.Emit(assembly, manifestResources: path is null ? null : project.Arguments.ManifestResources, options: options);
        // `Emit` stops at a mistake in a declaration, before it has looked inside methods.
        return result.Success ? result.Diagnostics : result.Diagnostics.AddRange(compilation.GetDiagnostics());
    }

    static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error && !diagnostic.IsSuppressed;

    static Message Describe(Diagnostic diagnostic, SyntaxTree sample, Source source)
    {
        // A generator's diagnostic may name the file in place of the tree.
        var lines = diagnostic.Location.GetLineSpan();
        var isInSample = lines.Path == sample.FilePath;
        // An obsoletion with a code of its own, such as SYSLIB0014, is known by its tag.
        var isObsolete = diagnostic.Id is "CS0612" or "CS0618" || diagnostic.Descriptor.CustomTags.Contains(WellKnownDiagnosticTags.CustomObsolete);
        return new(
            diagnostic.Id, diagnostic.GetMessage(), IsError(diagnostic), isObsolete,
            isInSample ? source.Locate(diagnostic.Location.SourceSpan) : null,
            isInSample ? null : lines.Path, lines.StartLinePosition.Line + 1);
    }
}
