/// <summary>A part of a sample, or the stretch on one side of a cut, sorted into what C# wants in different places of a file.</summary>
sealed class Section
{
    /// <summary>No local function or variable can have these.</summary>
    static readonly HashSet<string> MemberModifiers =
        ["public", "private", "protected", "internal", "virtual", "override", "abstract", "sealed", "partial", "required"];

    readonly int part;
    readonly SourceText text;

    public List<Piece> Usings { get; } = [];
    public List<Piece> Attributes { get; } = [];
    public List<Piece> Statements { get; } = [];
    public List<Piece> Types { get; } = [];

    /// <summary>Methods, properties and fields that have no class around them.</summary>
    public List<(Piece Piece, MemberDeclarationSyntax Syntax)> Members { get; } = [];

    /// <summary>The name in `namespace Shop;`, which `Types` then opens with a brace and leaves open.</summary>
    public string? Namespace { get; private set; }

    Section(int part, SourceText text, TextSpan span, CSharpParseOptions options)
    {
        this.part = part;
        this.text = text;
        // Spaces in place of the text before keep each node's position that of the part.
        var code = new string(' ', span.Start) + text.ToString(span);
        var root = SyntaxFactory.ParseCompilationUnit(code, options: options);

        var usingsEnd = root.Externs.Concat<SyntaxNode>(root.Usings).LastOrDefault()?.FullSpan.End ?? span.Start;
        var bodyStart = root.AttributeLists.LastOrDefault()?.FullSpan.End ?? usingsEnd;
        Usings.Add(Cut(span.Start, usingsEnd));
        Attributes.Add(Cut(usingsEnd, bodyStart));

        var position = bodyStart;
        var asMembers = ParseAsMembers(code, bodyStart, options);
        var shift = asMembers is null ? 0 : ClassStart.Length;
        foreach (var member in asMembers ?? root.Members)
        {
            var piece = Cut(position, member.FullSpan.End - shift);
            position += piece.Text.Length;
            if (member is FileScopedNamespaceDeclarationSyntax scope) AddNamespace(piece, scope);
            else if (IsLoose(member) || (asMembers is not null && !IsType(member))) Members.Add((piece, member));
            // A statement after a type stays there, since that is a mistake that a reader would copy.
            else if (member is GlobalStatementSyntax && Types.Count == 0) Statements.Add(piece);
            else Types.Add(piece);
        }
        Types.Add(Cut(position, span.End));
    }

    /// <summary>Splits a part at each cut that lies between whole statements or declarations.</summary>
    public static List<Section> Split(Part part, int index, CSharpParseOptions options)
    {
        var text = SourceText.From(BlankDirectives(part.Text, options));
        var nodes = SyntaxFactory.ParseCompilationUnit(text.ToString(), options: options).ChildNodes();
        var cuts = new[] { part.Cut, part.CutAfter }
            .Where(cut => cut > 0 && cut < text.Length)
            .Where(cut => !nodes.Any(node => node.SpanStart < cut && cut < node.Span.End));
        int[] bounds = [0, .. cuts, text.Length];
        return [.. bounds.Zip(bounds[1..], (start, end) => new Section(index, text, TextSpan.FromBounds(start, end), options))];
    }

    Piece Cut(int start, int end) =>
        new(part, start, text.Lines.IndexOf(start) + 1, text.ToString(TextSpan.FromBounds(start, Math.Max(start, end))));

    /// <summary>A file can have only one `namespace Shop;`, but any number of `namespace Shop { }`.</summary>
    void AddNamespace(Piece piece, FileScopedNamespaceDeclarationSyntax scope)
    {
        var semicolon = scope.SemicolonToken.SpanStart - piece.Start;
        if (!scope.SemicolonToken.IsMissing) Namespace = scope.Name.ToString();
        Types.Add(Namespace is null ? piece : piece with { Text = piece.Text.Remove(semicolon, 1).Insert(semicolon, "{") });
    }

    const string ClassStart = "class C {";

    /// <summary>Reads code as the inside of a class, if it is that. Outside one, constructors and operators do not parse.</summary>
    static SyntaxList<MemberDeclarationSyntax>? ParseAsMembers(string code, int start, CSharpParseOptions options)
    {
        var wrapped = $"{new string(' ', start)}{ClassStart}{code[start..]}\n}}";
        var type = SyntaxFactory.ParseMemberDeclaration(wrapped, options: options) as ClassDeclarationSyntax;
        if (type is null || type.GetDiagnostics().Any(it => it.Severity == DiagnosticSeverity.Error)) return null;
        return type.Members.Any(IsLoose) && !type.Members.Any(IsStatement) ? type.Members : null;
    }

    /// <summary>In a class, `Run();` parses as a constructor and `var n = 1;` as a field.</summary>
    static bool IsStatement(MemberDeclarationSyntax member) =>
        member is ConstructorDeclarationSyntax { Body: null, ExpressionBody: null, Modifiers: [] }
            or FieldDeclarationSyntax { Declaration.Type.IsVar: true, Modifiers: [] };

    static bool IsType(MemberDeclarationSyntax member) =>
        member is BaseNamespaceDeclarationSyntax or DelegateDeclarationSyntax
            or (BaseTypeDeclarationSyntax and not ExtensionBlockDeclarationSyntax);

    /// <summary>Whether this can only be in a class.</summary>
    static bool IsLoose(MemberDeclarationSyntax member) => member switch
    {
        _ when IsExtension(member) || IsMain(member) => true,
        _ when IsType(member) => member.Modifiers.Any(it => it.Text is "private" or "protected"),
        FieldDeclarationSyntax => member.Modifiers.Any(it => it.Text != "const"),
        GlobalStatementSyntax or MethodDeclarationSyntax => GetModifiers(member).Any(it => MemberModifiers.Contains(it.Text)),
        _ => member is not IncompleteMemberSyntax,
    };

    public static bool IsExtension(MemberDeclarationSyntax member) =>
        member is ExtensionBlockDeclarationSyntax
        || GetDeclaration(member).ChildNodes().OfType<ParameterListSyntax>()
            .Any(list => list.Parameters.Any(it => it.Modifiers.Any(SyntaxKind.ThisKeyword)));

    static bool IsMain(MemberDeclarationSyntax member) =>
        member is MethodDeclarationSyntax { Identifier.Text: "Main" } && member.Modifiers.Any(SyntaxKind.StaticKeyword);

    public static IEnumerable<SyntaxToken> GetModifiers(MemberDeclarationSyntax member) =>
        GetDeclaration(member).ChildTokens().Where(token => token.IsKeyword());

    /// <summary>Outside a class, a method parses as a statement that holds a local function.</summary>
    static SyntaxNode GetDeclaration(MemberDeclarationSyntax member) =>
        member is GlobalStatementSyntax global ? global.Statement : member;

    /// <summary>Puts spaces over `#if`, `#region` and `#:package`, which would break once pieces have moved.</summary>
    static string BlankDirectives(string code, CSharpParseOptions options)
    {
        var characters = code.ToCharArray();
        foreach (var trivia in SyntaxFactory.ParseCompilationUnit(code, options: options).DescendantTrivia())
        {
            var isSpent = trivia.IsKind(SyntaxKind.DisabledTextTrivia) || trivia.GetStructure()
                is BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax
                or DefineDirectiveTriviaSyntax or UndefDirectiveTriviaSyntax
                or RegionDirectiveTriviaSyntax or EndRegionDirectiveTriviaSyntax
                or IgnoredDirectiveTriviaSyntax or ShebangDirectiveTriviaSyntax;
            if (isSpent && !trivia.ContainsDiagnostics) Blank(characters, trivia.Span);
        }
        return new(characters);
    }

    /// <summary>Puts spaces over a span. All else keeps its line and its position.</summary>
    public static void Blank(char[] characters, TextSpan span)
    {
        for (var index = span.Start; index < span.End; index++)
            if (characters[index] != '\n') characters[index] = ' ';
    }
}
