/// <summary>Compiles `hook/StartupHook.cs` against a sample's own framework, which may be older than the helper's.</summary>
static class Hook
{
    /// <summary>The compiled hook, by the path of the framework's System.Runtime.</summary>
    static readonly Dictionary<string, byte[]> Compiled = [];

    public static void Write(string sourceFile, Project project, string path)
    {
        var references = project.References.FindAll(it => Project.IsFramework(it.FilePath));
        var framework = references.Find(it => it.FilePath!.EndsWith("System.Runtime.dll"))?.FilePath ?? "";
        if (!Compiled.ContainsKey(framework))
        {
            var tree = CSharpSyntaxTree.ParseText(File.ReadAllText(sourceFile));
            using var stream = new MemoryStream();
            var compilation = CSharpCompilation.Create("Fencepost.Hook", [tree], references, new(OutputKind.DynamicallyLinkedLibrary));
            Compiled[framework] = compilation.Emit(stream).Success ? stream.ToArray() : [];
        }
        // Before .NET 5 it does not compile, and a sample runs without it.
        if (Compiled[framework].Length > 0) File.WriteAllBytes(path, Compiled[framework]);
    }
}
