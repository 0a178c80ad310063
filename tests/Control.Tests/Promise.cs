namespace Rootsmith.Tests;

internal static class Promise
{
    /// <summary>Each value is less than one ulp from the exact one, and a zero is zero.</summary>
    public static void Holds(IEnumerable<Rational> exact, IEnumerable<double> values)
    {
        Assert.Equal(exact.Count(), values.Count());
        Assert.All(exact.Zip(values), pair => Assert.True(
            Math.BitDecrement(pair.Second) < pair.First && pair.First < Math.BitIncrement(pair.Second),
            $"{pair.Second:R} is not within an ulp of {pair.First.ToDouble():R}"));
    }

    public static void Holds(string exact, IEnumerable<double> values) => Holds(exact.Split(' ').Select(Rational.Parse), values);

    /// <summary>Two answers that are both within an ulp are equal or adjacent.</summary>
    public static void Agree(double[] first, double[] second) => Assert.Equal(
        first, second, (x, y) => Math.BitDecrement(y) <= x && x <= Math.BitIncrement(y));

    public static void Refuses(string id, string cause, Action call)
    {
        var refusal = Assert.ThrowsAny<RootsmithException>(call);
        Assert.Equal(id, refusal.Id);
        Assert.Contains(cause, refusal.Reason, StringComparison.Ordinal);
    }
}
