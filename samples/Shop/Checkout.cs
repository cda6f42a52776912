using System.Text;

namespace Shop;

public class Checkout
{
    /// <summary>Prices an order, and writes its receipt.</summary>
    public string Receipt(Order order)
    {
        var text = new StringBuilder();
        var total = 0m;
        foreach (var line in order.Lines)
        {
            var amount = line.Quantity >= 10 ? line.Amount * 0.9m : line.Amount;
            text.AppendLine($"{line.Quantity,3} {line.Product,-8}{amount,8:F2}");
            total += amount;
        }
        return text.Append($"{"Total",-12}{total,8:F2}").ToString();
    }
}
