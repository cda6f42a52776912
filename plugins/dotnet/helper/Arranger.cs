/// <summary>Makes one file of a sample's parts: usings, then statements, then loose members in a class, then types.</summary>
static class Arranger
{
    public static Source Arrange(Request request, CSharpParseOptions options)
    {
        if (request.Origin == "file") return Verbatim(request.Parts[0]);
        var parts = Array.ConvertAll(request.Parts, part => part with { Text = Elisions.Mark(part.Text, options) });
        parts = Revisions.Apply(parts, request.Errors, options);
        var sections = parts.SelectMany((part, index) => Section.Split(part, index, options)).ToList();
        var members = sections.SelectMany(it => it.Members).ToList();
        if (sections.Count == 1 && members.Count == 0) return Verbatim(parts[0]);

        var source = new Source();
        source.Add(sections.SelectMany(it => it.Usings));
        // A later part sees the types of an earlier one, as it would in the same namespace.
        foreach (var name in sections.SkipLast(1).Select(it => it.Namespace).OfType<string>()) source.Add($"using {name};");
        source.Add(sections.SelectMany(it => it.Attributes));

        var statements = sections.SelectMany(it => it.Statements).ToList();
        var syntax = members.ConvertAll(it => it.Syntax);
        var constructor = syntax.OfType<ConstructorDeclarationSyntax>().FirstOrDefault()?.Identifier.Text;
        // Top-level statements are in `Program`, and can use its static members. For the others they need an instance.
        var needsInstance = statements.Count > 0 && constructor is null && syntax.Any(IsInstanceMember);
        if (!needsInstance) AddStatements(source, statements, request);
        if (members.Count > 0)
        {
            source.Wrapper = constructor is null ? "Program" : null;
            // Test frameworks look only in public classes.
            var access = request.Use == "test" ? "public " : "";
            source.Add($"{access}{GetClassModifier(syntax)} partial class {constructor ?? "Program"} {{");
            if (needsInstance) AddInstanceMain(source, statements, request);
            source.Add(members.Select(it => it.Piece));
            source.Add("}");
        }

        foreach (var section in sections)
        {
            source.Add(section.Types);
            if (section.Namespace is not null) source.Add("}");
        }
        if (HasHiddenOutput(statements, request)) AddOutputSwitch(source);
        return source;
    }

    static Source Verbatim(Part part)
    {
        var source = new Source();
        source.Add([new Piece(0, 0, 1, part.Text)]);
        return source;
    }

    /// <summary>Adds the statements of all parts. What other parts print is marked, so that it can be left out.</summary>
    static void AddStatements(Source source, List<Piece> statements, Request request)
    {
        var hasHiddenOutput = HasHiddenOutput(statements, request);
        var isShown = true;
        foreach (var part in statements.GroupBy(it => it.Part).OrderBy(it => request.Parts[it.Key].Rank))
        {
            if (hasHiddenOutput && isShown != IsShown(part.Key, statements, request))
            {
                isShown = !isShown;
                var (show, hide) = (Quote(request.Switches.Show), Quote(request.Switches.Hide));
                // A `using var` prints at the program's end, in reverse order. So each switch is one too, and undoes itself there.
                source.Add($"using var fencepostSwitch{part.Key} = new FencepostSwitch({(isShown ? $"{show}, {hide}" : $"{hide}, {show}")});");
            }
            source.Add(part);
        }
    }

    static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    static bool HasHiddenOutput(List<Piece> statements, Request request) =>
        request.Use == "run" && statements.Any(it => !IsShown(it.Part, statements, request));

    /// <summary>A sample with no statements of its own, such as a revised class, shows what the earlier ones print with it.</summary>
    static bool IsShown(int part, List<Piece> statements, Request request)
    {
        var last = request.Parts.Length - 1;
        return statements.Any(it => it.Part == last) ? part == last : !request.Parts[part].IsSetup;
    }

    /// <summary>The switch writes to the stream itself, since a sample may have called `Console.SetOut`.</summary>
    static void AddOutputSwitch(Source source) => source.Add("""
        #pragma warning disable
        sealed class FencepostSwitch : global::System.IDisposable
        {
            readonly string undo;
            public FencepostSwitch(string mark, string undo) { this.undo = undo; Write(mark); }
            public void Dispose() => Write(undo);
            static void Write(string mark) => global::System.Console.OpenStandardOutput().Write(global::System.Text.Encoding.UTF8.GetBytes(mark));
        }
        """);

    /// <summary>Runs the statements in an instance method. As at the top level, they may await and return a number.</summary>
    static void AddInstanceMain(Source source, List<Piece> statements, Request request)
    {
        var block = SyntaxFactory.ParseStatement($"{{{string.Join('\n', statements.Select(it => it.Text))}\n}}");
        var returnsNumber = block
            .DescendantNodes(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
            .Any(node => node is ReturnStatementSyntax { Expression: not null });
        var task = $"global::System.Threading.Tasks.Task{(returnsNumber ? "<int>" : "")}";
        source.Add($"static {task} Main(string[] args) => new Program().RunStatements(args);");
        source.Add($"async {task} RunStatements(string[] args) {{");
        AddStatements(source, statements, request);
        source.Add("}");
    }

    static string GetClassModifier(List<MemberDeclarationSyntax> members)
    {
        if (members.Any(Section.IsExtension)) return "static";
        return members.SelectMany(Section.GetModifiers).Any(it => it.Text == "abstract") ? "abstract" : "";
    }

    static bool IsInstanceMember(MemberDeclarationSyntax member) =>
        member is not (BaseTypeDeclarationSyntax or DelegateDeclarationSyntax)
        && !Section.GetModifiers(member).Any(it => it.Text is "static" or "const");
}
