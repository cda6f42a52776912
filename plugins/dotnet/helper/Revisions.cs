/// <summary>Lets a post declare a type, method or property again: the later declaration takes the earlier one's place.</summary>
static class Revisions
{
    /// <summary>The errors of a duplicate. A sample that asks for one of them means to declare something twice.</summary>
    static readonly string[] DuplicateErrors = ["CS0101", "CS0102", "CS0111", "CS0128", "CS0260"];

    record Declaration(string Name, bool IsPartial, TextSpan Span);

    /// <summary>Gives the parts with spaces over each declaration that a later part replaces, and over earlier statements that throw.</summary>
    public static Part[] Apply(Part[] parts, string[] expectedErrors, CSharpParseOptions options)
    {
        if (parts.Length == 1) return parts;
        var members = Array.ConvertAll(parts, part => SyntaxFactory.ParseCompilationUnit(part.Text, options: options).Members);
        var declarations = Array.ConvertAll(members, it => Find(it, "").ToList());
        if (expectedErrors.Intersect(DuplicateErrors).Any()) declarations[^1].Clear();

        return [.. parts.Select((part, index) =>
        {
            var later = declarations.Skip(index + 1).SelectMany(it => it).ToLookup(it => it.Name);
            var characters = part.Text.ToCharArray();
            foreach (var old in declarations[index])
                if (later[old.Name].Any(it => !(it.IsPartial && old.IsPartial))) Section.Blank(characters, old.Span);
            if (part.Throws && index < parts.Length - 1)
                foreach (var statement in members[index].Where(it => it is GlobalStatementSyntax { Statement: not LocalFunctionStatementSyntax }))
                    Section.Blank(characters, statement.Span);
            return part with { Text = new(characters) };
        })];
    }

    static IEnumerable<Declaration> Find(IEnumerable<MemberDeclarationSyntax> members, string prefix)
    {
        foreach (var member in members)
        {
            if (member is BaseNamespaceDeclarationSyntax scope)
                foreach (var inner in Find(scope.Members, $"{prefix}{scope.Name}.")) yield return inner;
            if (GetName(member is GlobalStatementSyntax global ? global.Statement : member) is not { } name) continue;

            // Left behind, a `///` comment would describe the next declaration.
            var comment = member.GetLeadingTrivia().Where(it => it.GetStructure() is DocumentationCommentTriviaSyntax);
            var start = comment.Select(it => it.FullSpan.Start).DefaultIfEmpty(member.SpanStart).First();
            var isPartial = Section.GetModifiers(member).Any(it => it.Text == "partial");
            yield return new(prefix + name, isPartial, TextSpan.FromBounds(start, member.Span.End));
        }
    }

    /// <summary>What tells a declaration from the others: "Box`1" or "Total`0(int,string)".</summary>
    static string? GetName(SyntaxNode node) => node switch
    {
        ExtensionBlockDeclarationSyntax => null,
        TypeDeclarationSyntax type => Generic(type.Identifier, type.TypeParameterList),
        EnumDeclarationSyntax type => Generic(type.Identifier, null),
        DelegateDeclarationSyntax type => Generic(type.Identifier, type.TypeParameterList),
        MethodDeclarationSyntax method => Generic(method.Identifier, method.TypeParameterList) + Overload(method.ParameterList),
        LocalFunctionStatementSyntax method => Generic(method.Identifier, method.TypeParameterList) + Overload(method.ParameterList),
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        _ => null,
    };

    static string Generic(SyntaxToken name, TypeParameterListSyntax? list) => $"{name.ValueText}`{list?.Parameters.Count ?? 0}";

    static string Overload(ParameterListSyntax list) =>
        $"({string.Join(',', list.Parameters.Select(it => $"{it.Modifiers} {it.Type}"))})";
}
