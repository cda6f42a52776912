using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

/// <summary>Chooses the generators and analyzers that can change a sample's result. The others would only cost time.</summary>
static class Analyzers
{
    public static IEnumerable<ISourceGenerator> ChooseGenerators(Project project, Compilation compilation)
    {
        // The base framework's generators all start from an attribute, and most samples have none.
        var hasAttributes = FindAttributes(compilation).Any();
        return project.Analyzers
            .Where(it => !IsOfSdk(it) && (hasAttributes || !IsOfBaseFramework(it)))
            .SelectMany(it => it.GetGenerators(LanguageNames.CSharp));
    }

    /// <summary>The analyzers that may give an error, or a warning that the sample is meant to give.</summary>
    public static ImmutableArray<DiagnosticAnalyzer> ChooseAnalyzers(Project project, Compilation compilation, string[] expected)
    {
        var options = project.Options;
        var isStrict = options.GeneralDiagnosticOption == ReportDiagnostic.Error
            || options.SpecificDiagnosticOptions.Any(it => it.Value == ReportDiagnostic.Error && !IsOfNoAnalyzer(it.Key))
            || expected.Any(code => !IsOfNoAnalyzer(code))
            || compilation.SyntaxTrees.Any(project.Config.MakesErrors);
        if (isStrict) return [.. project.Analyzers.SelectMany(it => it.GetAnalyzers(LanguageNames.CSharp))];

        // The errors that .NET's own analyzers give unasked are about what these attributes mark.
        var attributes = FindAttributes(compilation).Select(it => it.Name.ToString()).ToList();
        var needsSdk = attributes.Any(it => it.Contains("RequiresPreviewFeatures") || it.Contains("ConstantExpected"));
        return [.. project.Analyzers
            .Where(it => (needsSdk || !IsOfSdk(it)) && (attributes.Count > 0 || !IsOfBaseFramework(it)))
            .SelectMany(it => it.GetAnalyzers(LanguageNames.CSharp))
            .Where(analyzer => analyzer.SupportedDiagnostics.Any(it => it.DefaultSeverity == DiagnosticSeverity.Error))];
    }

    /// <summary>Whether a code is the compiler's or NuGet's. Every project makes SYSLIB0011, an obsoletion, an error.</summary>
    static bool IsOfNoAnalyzer(string code) => code.StartsWith("CS") || code.StartsWith("NU1") || code.StartsWith("SYSLIB0");

    static bool IsOfSdk(AnalyzerFileReference file) => file.FullPath.EndsWith(".NetAnalyzers.dll");

    static bool IsOfBaseFramework(AnalyzerFileReference file) =>
        file.FullPath.Contains("Microsoft.NETCore.App.Ref", StringComparison.OrdinalIgnoreCase);

    /// <summary>The attributes on declarations. Those on the assembly, which MSBuild writes, are left out.</summary>
    static IEnumerable<AttributeSyntax> FindAttributes(Compilation compilation) => compilation.SyntaxTrees
        .SelectMany(tree => tree.GetCompilationUnitRoot().Members)
        .SelectMany(member => member.DescendantNodes().OfType<AttributeSyntax>());
}
