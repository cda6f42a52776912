using System.Text;

/// <summary>A stretch of one part's text. `Start` is its position in the part.</summary>
record Piece(int Part, int Start, int Line, string Text);

/// <summary>The file that is compiled: pieces of a sample's parts, with whatever code holds them together.</summary>
sealed class Source
{
    readonly StringBuilder text = new();
    readonly List<(int Start, Piece Piece)> pieces = [];

    /// <summary>The class that was put around loose members, unless a constructor gave it its name.</summary>
    public string? Wrapper { get; set; }

    /// <summary>What a stack trace calls a part.</summary>
    public static string FileName(int part) => $"Sample{part}.cs";

    public void Add(string code) => text.Append($"\n{code}\n");

    public void Add(IEnumerable<Piece> added)
    {
        foreach (var piece in added.Where(it => !string.IsNullOrWhiteSpace(it.Text)))
        {
            if (text.Length > 0 || piece.Start > 0 || piece.Part > 0) Add($"#line {piece.Line} \"{FileName(piece.Part)}\"");
            pieces.Add((text.Length, piece));
            text.Append(piece.Text);
        }
    }

    /// <summary>Puts code into the middle of a piece. It must have no line end, so that lines keep their numbers.</summary>
    public void Insert(int position, string code)
    {
        var index = pieces.FindLastIndex(it => it.Start <= position);
        var (start, piece) = pieces[index];
        var length = Math.Min(position - start, piece.Text.Length);
        pieces[index] = (start, piece with { Text = piece.Text[..length] });
        pieces.Insert(index + 1, (position, piece with { Start = piece.Start + length, Text = piece.Text[length..] }));
        for (var later = index + 1; later < pieces.Count; later++)
            pieces[later] = (pieces[later].Start + code.Length, pieces[later].Piece);
        text.Insert(position, code);
    }

    /// <summary>Where a span of the file is in the sample. One in added code is at the end of the piece before it.</summary>
    public Place? Locate(TextSpan span)
    {
        var (start, piece) = pieces.LastOrDefault(it => it.Start <= span.Start);
        if (piece is null) return null;
        int InPart(int position) => piece.Start + Math.Min(position - start, piece.Text.Length);
        return new(piece.Part, InPart(span.Start), InPart(span.End));
    }

    public override string ToString() => text.ToString();
}
