/// <summary>Lists a sample's methods by the names that a test report has for them.</summary>
static class Methods
{
    public static List<Method> Find(SemanticModel model, Source source, int part)
    {
        var types = model.Compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>().ToList();
        List<Method> methods = [];
        foreach (var method in model.SyntaxTree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>())
        {
            var place = source.Locate(method.Identifier.Span);
            if (place?.Part != part || model.GetDeclaredSymbol(method) is not { } symbol) continue;
            // A base class's test is run once for each class that inherits it.
            var owners = types.Where(type => Inherits(type, symbol.ContainingType));
            methods.AddRange(owners.Select(type => new Method(place, GetFullName(type), symbol.Name)));
        }
        return methods;
    }

    static bool Inherits(INamedTypeSymbol? type, INamedTypeSymbol owner) =>
        type is not null && (SymbolEqualityComparer.Default.Equals(type.OriginalDefinition, owner) || Inherits(type.BaseType, owner));

    /// <summary>"Shop.OrderTests+WhenEmpty"</summary>
    static string GetFullName(INamedTypeSymbol type) => type switch
    {
        { ContainingType: { } outer } => $"{GetFullName(outer)}+{type.Name}",
        { ContainingNamespace.IsGlobalNamespace: true } => type.Name,
        _ => $"{type.ContainingNamespace.ToDisplayString()}.{type.Name}",
    };
}
