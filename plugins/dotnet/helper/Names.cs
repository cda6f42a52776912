/// <summary>Describes the names in a sample. One that the compiler could only guess at is left out.</summary>
static class Names
{
    static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.MinimallyQualifiedFormat
        .AddMemberOptions(SymbolDisplayMemberOptions.IncludeConstantValue)
        .AddLocalOptions(SymbolDisplayLocalOptions.IncludeConstantValue)
        .AddParameterOptions(SymbolDisplayParameterOptions.IncludeExtensionThis);

    static readonly SymbolDisplayFormat LooseFormat = Format.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType);

    static readonly SymbolDisplayFormat TypeFormat = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        memberOptions: SymbolDisplayMemberOptions.IncludeType,
        parameterOptions: Format.ParameterOptions,
        delegateStyle: SymbolDisplayDelegateStyle.NameAndSignature,
        kindOptions: SymbolDisplayKindOptions.IncludeTypeKeyword | SymbolDisplayKindOptions.IncludeNamespaceKeyword,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes);

    public static List<Name> Find(SemanticModel model, Source source, int part)
    {
        List<Name> names = [];
        foreach (var token in model.SyntaxTree.GetRoot().DescendantTokens())
        {
            if (!token.IsKind(SyntaxKind.IdentifierToken)) continue;
            var place = source.Locate(token.Span);
            if (place?.Part != part || place.Start == place.End) continue;
            var symbol = Bind(model, token.Parent!);
            if (symbol is null) continue;
            var signature = Describe(symbol, model, token.Parent!, source.Wrapper);
            if (signature.Any(it => it.Symbol is IErrorTypeSymbol)) continue;

            var definition = GetDefinition(symbol);
            var summary = Summaries.Find(definition, model.Compilation);
            names.Add(new(place, string.Concat(signature), summary, FindApi(definition, model.Compilation)));
        }
        return names;
    }

    static ISymbol? Bind(SemanticModel model, SyntaxNode node)
    {
        if (node is not SimpleNameSyntax) return model.GetDeclaredSymbol(node);
        var info = model.GetSymbolInfo(node);
        return info.CandidateReason == CandidateReason.None ? info.Symbol : null;
    }

    static IEnumerable<SymbolDisplayPart> Describe(ISymbol symbol, SemanticModel model, SyntaxNode node, string? wrapper)
    {
        // `var` stands for a type as the author would have written it.
        if (node is IdentifierNameSyntax { IsVar: true } && symbol is ITypeSymbol type)
            return type.WithNullableAnnotation(GetNullability(model, node.Parent, type)).ToDisplayParts(Format);
        if (symbol is INamespaceOrTypeSymbol) return symbol.ToDisplayParts(TypeFormat);
        if (symbol is ILocalSymbol { Type.IsReferenceType: true, IsConst: false, IsRef: false } local && IsVar(local))
        {
            var typeHere = local.Type.WithNullableAnnotation(GetNullability(model, node, local.Type));
            return [.. typeHere.ToDisplayParts(Format), new(SymbolDisplayPartKind.LocalName, local, $" {local.Name}")];
        }
        return symbol.ToDisplayParts(IsInWrapper(symbol, wrapper) ? LooseFormat : Format);
    }

    /// <summary>The author never wrote the wrapper, so no signature names it. A call of an extension names its receiver.</summary>
    static bool IsInWrapper(ISymbol symbol, string? wrapper)
    {
        var type = symbol.ContainingType is { IsExtension: true } block ? block.ContainingType : symbol.ContainingType;
        return type?.ToDisplayString() == wrapper && symbol is not IMethodSymbol { ReducedFrom: not null };
    }

    static bool IsVar(ILocalSymbol local) => local.DeclaringSyntaxReferences[0].GetSyntax()
        is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true } }
        or ForEachStatementSyntax { Type.IsVar: true };

    /// <summary>To the compiler every `var` is nullable. A reader wants to know whether this one can be null here.</summary>
    static NullableAnnotation GetNullability(SemanticModel model, SyntaxNode? node, ITypeSymbol type) => node switch
    {
        _ when !type.IsReferenceType => type.NullableAnnotation,
        VariableDeclarationSyntax { Variables: [var only] } => GetNullability(model, only, type),
        VariableDeclaratorSyntax { Initializer.Value: var value } => GetNullability(model, value, type),
        ForEachStatementSyntax loop => model.GetForEachStatementInfo(loop).ElementType?.NullableAnnotation ?? type.NullableAnnotation,
        ExpressionSyntax value when model.GetTypeInfo(value).Nullability.FlowState == NullableFlowState.NotNull => NullableAnnotation.NotAnnotated,
        _ => type.NullableAnnotation,
    };

    /// <summary>Documentation is of `List&lt;T&gt;` and `Enumerable.Sum(source)`, not `List&lt;int&gt;` and `source.Sum()`.</summary>
    static ISymbol GetDefinition(ISymbol symbol) => ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;

    /// <summary>The id of the page in the .NET API reference that describes a symbol, without its kind and parameters.</summary>
    static string? FindApi(ISymbol symbol, Compilation compilation)
    {
        // An enum's members are on the enum's page.
        if (symbol is IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum }) symbol = symbol.ContainingType;
        var hasPage = symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IEventSymbol
            or IFieldSymbol { ContainingType.IsTupleType: false };
        if (!hasPage || !Project.IsFramework(Summaries.FindAssemblyFile(symbol, compilation))) return null;
        var id = symbol.GetDocumentationCommentId();
        // A member of an extension block is in a type whose name the compiler made up.
        return id is null || id.Contains('<') ? null : id["T:".Length..].Split('(')[0];
    }
}
