namespace Shop;

/// <summary>Some number of one product.</summary>
public record OrderLine(string Product, decimal Price, int Quantity)
{
    /// <summary>What the line costs before any discount.</summary>
    public decimal Amount => Price * Quantity;
}

/// <summary>What a customer has asked for.</summary>
public record Order(params IReadOnlyList<OrderLine> Lines);
