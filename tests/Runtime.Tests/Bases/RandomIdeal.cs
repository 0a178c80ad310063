using Rootsmith.Language;

namespace Rootsmith.Tests.Bases;

/// <summary>A few sparse equations in three unknowns and a block order, small enough for <see cref="Buchberger"/>.</summary>
internal sealed class RandomIdeal
{
    public static readonly string[] Names = ["x", "y", "z"];

    private readonly Random _random;
    private readonly int _prime;

    public RandomIdeal(int seed, int prime = 0)
    {
        (_random, _prime) = (new Random(seed), prime);
        Equations = [.. Enumerable.Range(0, _random.Next(2, 4))
            .Select(i => Polynomial(_random.Next(2, 5), i == 0 && seed % 4 == 0 ? 3 : 2))];
        int[] v = [0, 1, 2];
        _random.Shuffle(v);
        Blocks = _random.Next(4) switch
        {
            0 => [v],
            1 => [v[..1], v[1..]],
            2 => [v[..2], v[2..]],
            _ => [v[..1], v[1..2], v[2..]],
        };
    }

    public Polynomial[] Equations { get; }

    public int[][] Blocks { get; }

    public string Order => string.Join(">>", Blocks.Select(block => string.Join(">", block.Select(variable => Names[variable]))));

    public Buchberger Textbook => new(Names, Blocks, _prime);

    public PolynomialSystem System => PolynomialSystem.Parse($"x, y, z\n{_prime}\n{string.Join(",\n", Equations.AsEnumerable())}");

    public Polynomial Polynomial(int terms, int degree) => Enumerable.Range(0, terms)
        .Select(_ => Enumerable.Range(0, degree).Aggregate((Polynomial)Coefficient(), (term, _) => term * Factor()))
        .Aggregate((a, b) => a + b);

    // The denominator 11 is a unit in every field that the tests use.
    private Rational Coefficient() => new(_random.Next(-6, 7), _random.Next(5) == 0 ? 11 : 1);

    private Polynomial Factor() => _random.Next(4) is < 3 and var variable ? Rootsmith.Polynomial.Variable(Names[variable]) : 1;
}
