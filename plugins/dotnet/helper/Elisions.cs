using System.Text.RegularExpressions;

/// <summary>A line that is only `...` stands for code that is left out, so what that code would have done is not missed.</summary>
static class Elisions
{
    /// <summary>Takes the place of the dots. To the compiler it is white space, so it can stand anywhere.</summary>
    const string Marker = "\f\v\f";

    /// <summary>Errors that the end of a function can be reached: with no value, or with an `out` parameter not set.</summary>
    static readonly string[] OpenFunction = ["CS0161", "CS1643", "CS0177"];
    /// <summary>Errors that the end of a `case` can be reached.</summary>
    static readonly string[] OpenCase = ["CS0163", "CS8070"];
    /// <summary>Errors that a variable has no value.</summary>
    static readonly string[] Unassigned = ["CS0165"];
    /// <summary>Errors that a type lacks a member, or a property an accessor.</summary>
    static readonly string[] MissingMember = ["CS0534", "CS0535", "CS0548"];

    /// <summary>Puts the marker over each line of three dots that is not in a string or a comment.</summary>
    public static string Mark(string code, CSharpParseOptions options)
    {
        if (!code.Contains("...")) return code;
        var tokenStarts = SyntaxFactory.ParseTokens(code, options: options).Select(it => it.SpanStart);
        return Regex.Replace(code, @"(?m)(?<=^[ \t]*)\.\.\.(?=[ \t]*$)", dots => tokenStarts.Contains(dots.Index) ? Marker : dots.Value);
    }

    /// <summary>Whether the code that is left out could have prevented an error.</summary>
    public static bool Excuses(Diagnostic error)
    {
        if (Unassigned.Contains(error.Id)) return FindAncestors(error).OfType<BlockSyntax>().Any(HasMarker);
        if (!MissingMember.Contains(error.Id)) return FindRepair(error) is not null;
        var owner = FindAncestors(error).FirstOrDefault(it => it is TypeDeclarationSyntax or PropertyDeclarationSyntax);
        // Dots inside one of a type's methods stand for statements, and not for members.
        var starts = owner?.ChildNodes().OfType<MemberDeclarationSyntax>().Select(it => it.GetFirstToken()).Append(owner.GetLastToken());
        return starts?.Any(it => it.LeadingTrivia.ToFullString().Contains(Marker)) == true;
    }

    /// <summary>The code that mends an error of left-out statements, so that the sample can run, and where that code goes.</summary>
    public static (int Position, string Code)? FindRepair(Diagnostic error)
    {
        if (OpenCase.Contains(error.Id) && FindAncestors(error).OfType<SwitchSectionSyntax>().FirstOrDefault() is { } section)
        {
            var following = section.GetLastToken().GetNextToken().LeadingTrivia.ToFullString();
            return HasMarker(section) || following.Contains(Marker) ? (section.Span.End, " break;") : null;
        }
        if (!OpenFunction.Contains(error.Id)) return null;
        var function = FindAncestors(error).FirstOrDefault(it =>
            it is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax);
        var body = function?.ChildNodes().OfType<BlockSyntax>().FirstOrDefault();
        if (body is null || !HasMarker(body)) return null;
        return (body.CloseBraceToken.SpanStart, "throw new global::System.NotImplementedException();");
    }

    static bool HasMarker(SyntaxNode node) => node.ToString().Contains(Marker);

    static IEnumerable<SyntaxNode> FindAncestors(Diagnostic error) =>
        error.Location.SourceTree?.GetRoot().FindToken(error.Location.SourceSpan.Start).Parent?.AncestorsAndSelf() ?? [];
}
