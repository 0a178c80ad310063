using Rootsmith.Modular;

namespace Rootsmith.Tests.NumberFields;

internal static class Samples
{
    public static Polynomial X { get; } = Polynomial.Variable("x");

    /// <summary>Stretches of the fixed list of primes: at its start, in the middle, and where a lifting of 2,000 bits ends.</summary>
    public static TheoryData<int, int> Stretches { get; } = new()
    {
        { 0, 1 }, { 0, 6 }, { 0, 30 }, { 5, 1 }, { 7, 2 }, { 35, 1 }, { 30, 17 }, { 69, 1 }, { 72, 3 }, { 77, 1 }, { 60, 40 },
    };

    public static Polynomial P(string text) => Polynomial.Parse(text);

    public static BigInteger PrimeProduct(int first, int count) =>
        Enumerable.Range(first, count).Aggregate(BigInteger.One, (product, i) => product * Primes.At(i));

    public static BigInteger Integer(Random random, int bits)
    {
        var bytes = new byte[(bits / 8) + 1];
        random.NextBytes(bytes);
        return new BigInteger(bytes);
    }

    /// <summary>A few terms with small rational coefficients, and degrees up to the given one in each variable.</summary>
    public static Polynomial Sparse(Random random, int terms, int degree, IEnumerable<string> variables) =>
        Enumerable.Range(0, terms).Aggregate(Polynomial.Zero, (sum, _) => sum + variables.Aggregate(
            (Polynomial)new Rational(random.Next(-9, 10), random.Next(1, 4)),
            (term, name) => term * Polynomial.Variable(name).Pow(random.Next(degree + 1))));

    public static Polynomial InX(IEnumerable<BigInteger> ascending) => Polynomial.Sum([.. ascending.Select((c, i) => c * X.Pow(i))]);
}
