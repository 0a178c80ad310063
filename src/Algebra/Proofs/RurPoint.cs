using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Univariate;

namespace Rootsmith.Proofs;

/// <summary>Integer terms in the coordinates of a <see cref="RurPoint"/>.</summary>
internal sealed record HomogeneousForm((int[] Exponents, BigInteger Coefficient)[] Terms);

/// <summary>
/// A representation as one projective point whose coordinates are integer polynomials in t: the numerators, then their common
/// denominator, and last t itself. Forms are homogeneous in all of these but t.
/// </summary>
internal sealed class RurPoint
{
    private readonly string[] _names;
    private readonly IntegerPolynomial[] _coordinates;
    private readonly long[] _normBits;

    // The unknown that is the separating element, or -1. Forms have t in its place, which keeps their degrees low. That is sound
    // because Separation is proved to vanish too.
    private readonly int _element;

    public RurPoint(IntegerRur rur, string[] names, WorkContext work)
    {
        (_names, Minimal) = (names, rur.Minimal);
        BigInteger common = Rational.CommonDenominator(rur.Coordinates.Select(coordinate => new Rational(1, coordinate.Denominator)));
        _coordinates = [
            .. rur.Coordinates.Select(coordinate =>
                new IntegerPolynomial(coordinate.Numerators).Multiply([common / coordinate.Denominator], work.Cancellation)),
            Minimal.Derivative().Multiply([common], work.Cancellation),
            [0, 1]];
        _normBits = [.. _coordinates[..^1].Select(coordinate => NormBits(coordinate)), 0];
        int[] form = rur.SeparatingForm;
        _element = form.Count(weight => weight != 0) == 1 ? Array.IndexOf(form, 1) : -1;
        Denominator = new([(Monomial(names.Length), 1)]);
        Separation = new([
            .. form.Select((weight, i) => (Monomial(i), (BigInteger)weight)),
            (Monomial(names.Length, names.Length + 1), -1)]);
        Seed = Digest.Of(Minimal);
    }

    public IntegerPolynomial Minimal { get; }

    public int Degree => Minimal.Length - 1;

    public ulong Seed { get; }

    /// <summary>A multiple of the derivative of the minimal polynomial.</summary>
    public HomogeneousForm Denominator { get; }

    /// <summary>Vanishes when the separating element has the value t, so that different roots give different points.</summary>
    public HomogeneousForm Separation { get; }

    /// <summary>The sizes of the coefficients add up to less than 2 to this power.</summary>
    public static long NormBits(IEnumerable<BigInteger> polynomial) =>
        polynomial.Aggregate(BigInteger.Zero, (sum, coefficient) => sum + BigInteger.Abs(coefficient)).GetBitLength();

    /// <summary>The same bound for the value of a form.</summary>
    public long NormBits(HomogeneousForm form) => NormBits(form.Terms.Select(term => term.Coefficient))
        + form.Terms.Max(term => term.Exponents.Select((exponent, i) => exponent * _normBits[i]).Sum());

    /// <summary>A bound on the degree of the value of a form.</summary>
    public long DegreeOf(HomogeneousForm form) =>
        form.Terms.Max(term => term.Exponents.Select((exponent, i) => exponent * Math.Max(_coordinates[i].Length - 1L, 0)).Sum());

    /// <summary>A form that vanishes at a root just where the polynomial does.</summary>
    public HomogeneousForm Homogenise(Polynomial polynomial)
    {
        var (monomials, coefficients) = ParametricPolynomial.From(polynomial, _names, []);
        int[][] terms = Array.ConvertAll(monomials, exponents => (int[])[.. exponents, 0, 0]);
        foreach (int[] term in _element < 0 ? [] : terms)
            (term[^1], term[_element]) = (term[_element], 0);
        int degree = terms.Select(Weight).DefaultIfEmpty().Max();
        foreach (int[] term in terms)
            term[^2] = degree - Weight(term);

        return new([.. terms.Select((term, i) => (term, coefficients[i][0].Coefficient.Numerator))]);

        static int Weight(int[] term) => term.Sum() - term[^1];
    }

    /// <summary>The value of each form modulo a prime.</summary>
    public IEnumerable<ResiduePolynomial> Substitute(HomogeneousForm[] forms, PrimeField field, CancellationToken cancellation)
    {
        // Products are built one factor at a time and remembered, so that x y z reuses x y.
        uint[][] factors = Array.ConvertAll(_coordinates[..^1], coordinate => coordinate.Modulo(field).Coefficients);
        var products = new Dictionary<(uint[], int), uint[]>();
        uint[] one = [1];
        long held = 0;
        foreach (HomogeneousForm form in forms)
        {
            var sum = new uint[form.Terms.Length == 0 ? 0 : DegreeOf(form) + 1];
            foreach (var (exponents, coefficient) in form.Terms)
            {
                uint[] product = one;
                for (int i = 0; i < factors.Length; i++)
                {
                    for (int power = 0; power < exponents[i]; power++)
                        product = products.GetValueOrDefault((product, i)) ?? (products[(product, i)] = Multiply(product, factors[i]));
                }

                ResidueVectors.AddMultiple(field, sum.AsSpan(exponents[^1]), product, field.Residue(coefficient));
            }

            yield return new ResiduePolynomial(field, sum);
        }

        uint[] Multiply(uint[] left, uint[] right)
        {
            SolverLimits.CheckMemory(held += 4L * (left.Length + right.Length), "The exact substitution");
            cancellation.ThrowIfCancellationRequested();
            return (new ResiduePolynomial(field, left) * new ResiduePolynomial(field, right)).Coefficients;
        }
    }

    private int[] Monomial(params int[] factors) => [.. Enumerable.Range(0, _coordinates.Length).Select(i => factors.Contains(i) ? 1 : 0)];
}
