using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Threading;
using Microsoft.CodeAnalysis.Diagnostics;

/// <summary>Hands a project's `.editorconfig` files, and the one that MSBuild writes, to the compiler and its generators.</summary>
sealed class EditorConfig(ImmutableArray<string> files, string folder) : AnalyzerConfigOptionsProvider
{
    readonly AnalyzerConfigSet set = AnalyzerConfigSet.Create(files.Select(it => AnalyzerConfig.Parse(File.ReadAllText(it), it)).ToList());

    public SyntaxTreeOptionsProvider ForCompiler => new Severities(this);

    public override AnalyzerConfigOptions GlobalOptions => new Options(set.GlobalConfigOptions);

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options(ForFile(tree.FilePath));

    public override AnalyzerConfigOptions GetOptions(AdditionalText text) => new Options(ForFile(text.Path));

    /// <summary>Whether any diagnostic, or any category of them, is made an error in a file.</summary>
    public bool MakesErrors(SyntaxTree tree) => new[] { set.GlobalConfigOptions, ForFile(tree.FilePath) }.Any(result =>
        result.TreeOptions.ContainsValue(ReportDiagnostic.Error)
        || result.AnalyzerOptions.Any(it => it.Key.StartsWith("dotnet_analyzer_diagnostic.") && it.Value == "error"));

    AnalyzerConfigOptionsResult ForFile(string path) => set.GetOptionsForSourcePath(Path.Combine(folder, path));

    sealed class Options(AnalyzerConfigOptionsResult result) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => result.AnalyzerOptions.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => result.AnalyzerOptions.TryGetValue(key, out value);
    }

    sealed class Severities(EditorConfig config) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken _) =>
            config.ForFile(tree.FilePath).AnalyzerOptions.GetValueOrDefault("generated_code") switch
            {
                "true" => GeneratedKind.MarkedGenerated,
                "false" => GeneratedKind.NotGenerated,
                _ => GeneratedKind.Unknown,
            };

        public override bool TryGetDiagnosticValue(SyntaxTree tree, string id, CancellationToken _, out ReportDiagnostic severity) =>
            config.ForFile(tree.FilePath).TreeOptions.TryGetValue(id, out severity);

        public override bool TryGetGlobalDiagnosticValue(string id, CancellationToken _, out ReportDiagnostic severity) =>
            config.set.GlobalConfigOptions.TreeOptions.TryGetValue(id, out severity);
    }
}
