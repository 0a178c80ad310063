using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.Tests.Univariate;

/// <summary>Fast products and quotients of polynomials beside the plain ones.</summary>
public class ProductTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData(3, 3)]
    [InlineData(700, 950)]
    [InlineData(3_100, 4_100)]
    public void Modulo_a_prime_both_methods_agree(int leftLength, int rightLength)
    {
        var field = new PrimeField(int.MaxValue);
        ResiduePolynomial f = Draw(field, leftLength), g = Draw(field, rightLength), rest = Draw(field, rightLength - 1);
        ResiduePolynomial product = f * g;
        Assert.Equal(ResiduePolynomial.MultiplyPlainly(f, g).Coefficients, product.Coefficients);
        foreach (var (quotient, remainder) in new[] { (product + rest).DivRem(g), (product + rest).DivRemPlainly(g) })
        {
            Assert.Equal(f.Coefficients, quotient.Coefficients);
            Assert.Equal(rest.Coefficients, remainder.Coefficients);
        }

        Assert.Equal([1u], (f * f.InverseModulo(g)!.Value % g).Coefficients);
        Assert.Null(product.InverseModulo(g * rest));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(29)]
    [InlineData(30)]
    [InlineData(64)]
    [InlineData(500)]
    [InlineData(7_000)]
    public void Over_the_integers_both_methods_agree(int bits)
    {
        BigInteger largest = (BigInteger.One << bits) - 1;
        BigInteger[] choices = [largest, -largest, 0, 1, -1, largest / 3];
        for (int round = 0; round < (bits < 1_000 ? 60 : 6); round++)
        {
            BigInteger[] used = choices[..(1 + (round % choices.Length))];
            IntegerPolynomial f = _random.GetItems(used, _random.Next(40)), g = _random.GetItems(used, _random.Next(40));
            Assert.Equal(f.MultiplyPlainly(-g).Coefficients, (f * -g).Coefficients);
            Assert.Equal(f.At(3) * g.At(3), (f * g).At(3));
            if (g.Degree <= 0)
                continue;
            Assert.Equal(f.Coefficients, (f * g).DivideExactly(g)?.Coefficients);
            Assert.Null(((f * g) + new IntegerPolynomial([1]).TimesPower(_random.Next(g.Degree))).DivideExactly(g));
        }
    }

    // Half the coefficients are the largest residue.
    private ResiduePolynomial Draw(PrimeField field, int length) =>
        new(field, [.. Enumerable.Range(0, length).Select(_ => field.Prime - 1 - (uint)(_random.Next(2) * _random.Next(1 << 30)))]);
}
