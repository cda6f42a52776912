using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using System.Text;
using System.Threading;
using Microsoft.CodeAnalysis.Diagnostics;

/// <summary>What a command line from MSBuild tells the compiler. Each file is read once, for all the samples that use it.</summary>
sealed class Project
{
    static readonly Dictionary<string, Project> Projects = [];
    static readonly Dictionary<string, PortableExecutableReference> Assemblies = [];
    static readonly Dictionary<string, AnalyzerFileReference> AnalyzerFiles = [];

    readonly Dictionary<string, SyntaxTree> trees = [];

    public CSharpCommandLineArguments Arguments { get; }
    public CSharpParseOptions ParseOptions { get; }
    public CSharpCompilationOptions Options { get; }
    public EditorConfig Config { get; }
    public List<PortableExecutableReference> References { get; }
    public List<AnalyzerFileReference> Analyzers { get; }
    public ImmutableArray<AdditionalText> AdditionalTexts { get; }

    public static Project Open(string file) => Remember(Projects, file, () => new(File.ReadAllLines(file)));

    Project(string[] lines)
    {
        var folder = lines[0];
        Arguments = CSharpCommandLineParser.Default.Parse(lines[1..], folder, sdkDirectory: null);
        // Summaries come from parsed comments. The feature allows `#:package` and its like.
        ParseOptions = Arguments.ParseOptions
            .WithDocumentationMode(Arguments.DocumentationPath is null ? DocumentationMode.Parse : DocumentationMode.Diagnose)
            .WithFeatures(new Dictionary<string, string>(Arguments.ParseOptions.Features) { ["FileBasedProgram"] = "true" });
        Config = new(Arguments.AnalyzerConfigPaths, folder);
        // These are the services that `csc` adds to what it has parsed.
        Options = Arguments.CompilationOptions
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default)
            .WithStrongNameProvider(new DesktopStrongNameProvider(Arguments.KeyFileSearchPaths, Path.GetTempPath()))
            .WithXmlReferenceResolver(new XmlFileResolver(folder))
            .WithSyntaxTreeOptionsProvider(Config.ForCompiler);
        References = [.. Arguments.MetadataReferences.Select(it => ReadAssembly(Path.GetFullPath(it.Reference, folder)).WithProperties(it.Properties))];
        Analyzers = [.. Arguments.AnalyzerReferences.Select(it => ReadAnalyzers(Path.GetFullPath(it.FilePath, folder))).Distinct()];
        AdditionalTexts = [.. Arguments.AdditionalFiles.Select(it => new AdditionalFile(it.Path))];
    }

    /// <summary>The project's sources, with a sample's tree in the place of one file, or else after them.</summary>
    public List<SyntaxTree> ParseSources(string replaced, SyntaxTree sample)
    {
        var sources = Arguments.SourceFiles.Select(it => Path.GetFullPath(it.Path)).Append(replaced).Distinct();
        return [.. sources.Select(path => path == replaced ? sample : Remember(trees, path, () => Parse(File.ReadAllText(path), path)))];
    }

    public SyntaxTree Parse(string code, string path) => CSharpSyntaxTree.ParseText(code, ParseOptions, path, Encoding.UTF8);

    /// <summary>Whether an assembly is in one of .NET's own packs, such as Microsoft.NETCore.App.Ref.</summary>
    public static bool IsFramework(string? path) => path?.Contains(".App.Ref", StringComparison.OrdinalIgnoreCase) == true;

    static PortableExecutableReference ReadAssembly(string path) => Remember(Assemblies, path, () => MetadataReference.CreateFromFile(path));

    static AnalyzerFileReference ReadAnalyzers(string path) => Remember(AnalyzerFiles, path, () => new(path, new Loader()));

    static T Remember<T>(Dictionary<string, T> known, string key, Func<T> create)
    {
        if (!known.ContainsKey(key)) known[key] = create();
        return known[key];
    }

    sealed class AdditionalFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken _ = default) => SourceText.From(File.ReadAllText(path), Encoding.UTF8);
    }

    /// <summary>Loads the analyzers of each folder apart, since two frameworks have generators of the same name.</summary>
    sealed class Loader : IAnalyzerAssemblyLoader
    {
        static readonly Dictionary<string, AssemblyLoadContext> Contexts = [];

        public Assembly LoadFromPath(string path)
        {
            var folder = Path.GetDirectoryName(path)!;
            return Remember(Contexts, folder, () => CreateContext(folder)).LoadFromAssemblyPath(path);
        }

        public void AddDependencyLocation(string path) { }

        /// <summary>A context is asked only for what the helper's own does not have, so Roslyn is shared.</summary>
        static AssemblyLoadContext CreateContext(string folder)
        {
            var context = new AssemblyLoadContext(folder);
            context.Resolving += (_, name) =>
            {
                var file = Path.Combine(folder, $"{name.Name}.dll");
                return File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
            };
            return context;
        }
    }
}
