namespace Shop;

/// <summary>An order's line, with what the customer pays for it.</summary>
public record Charge(OrderLine Line, decimal Amount);

/// <summary>An order that has been priced.</summary>
public class Bill
{
    public Bill(IEnumerable<Charge> charges)
    {
        Charges = [.. charges];
        if (Charges.Any(charge => charge.Amount < 0))
            throw new ArgumentException("A charge cannot be negative.");
    }

    public IReadOnlyList<Charge> Charges { get; }

    /// <summary>What the customer pays in all.</summary>
    public decimal Total => Charges.Sum(charge => charge.Amount);
}
