using Rootsmith.Language;
using Rootsmith.Matrices;
using Rootsmith.Modular;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides a condition by Sturm's sequence, also where its degrees fall by more than one. The coefficients are polynomials in a root t of
/// a modulus, and each is held twice. Its residue, modulo a prime and the modulus, tells whether it is zero, which no enclosure can.
/// Its enclosure tells the sign of one that is not. An instance serves for one decision.
/// </summary>
internal sealed class SturmSequence(ResiduePolynomial modulus, CancellationToken cancellation)
{
    /// <summary>For each leading coefficient that was tested, in turn, whether its residue was zero.</summary>
    public List<bool> Zeros { get; } = [];

    /// <summary>
    /// Set if a coefficient is zero at some roots of the modulus and not at the others: the factor that has the first sort.
    /// The sequence stops there, and its verdict means nothing.
    /// </summary>
    public ResiduePolynomial? Divisor { get; private set; }

    /// <summary>Whether an enclosure was too wide to give a sign. The verdict then means nothing, but the residues do.</summary>
    public bool LacksDigits { get; private set; }

    /// <summary>The verdict on the polynomial with these ascending coefficients, of which the last is not zero.</summary>
    public bool Holds(ConditionKind kind, IEnumerable<(ResiduePolynomial Residue, BigBall Ball)> coefficients)
    {
        Number[] p = [.. coefficients.Select(pair => new Number(pair.Residue % modulus, pair.Ball))];
        if (kind == ConditionKind.Schur)
            p = BilinearMap.Apply(p, (sum, weight, c) => MultiplyAdd(Integer(weight), c, sum), Integer(0));
        int degree = p.Length - 1;
        Member first = Trim(p);
        if (kind is ConditionKind.Hurwitz or ConditionKind.Schur)
            return first.Degree == degree && Euclid(Trim(Alternating(degree)), Trim(Alternating(degree - 1))).Index == degree;

        // The GCD of p and p' has the multiple roots of p, each once less. So a root of multiplicity m is counted in the first m rounds,
        // and the alternating sum counts the roots at which p changes its sign.
        int roots = 0, crossings = 0, weight = 1;
        for (Member rest = first; rest.Degree > 0; weight = -weight)
        {
            (int index, rest) = Euclid(rest, Trim([.. rest.Coefficients.Skip(1).Select((c, i) => Multiply(Integer(i + 1), c))]));
            (roots, crossings) = (roots + index, crossings + (weight * index));
        }

        return first.Sign > 0 && (kind == ConditionKind.Positive ? roots : crossings) == 0;

        Number[] Alternating(int top) =>
            [.. p.Take(top + 1).Select((c, k) => Multiply(Integer(((top - k) % 4) switch { 0 => 1, 2 => -1, _ => 0 }), c))];
    }

    /// <summary>The Cauchy index of b / a, and the GCD.</summary>
    private (int Index, Member Gcd) Euclid(Member a, Member b)
    {
        int index = 0;
        while (b.Degree >= 0)
        {
            // Only neighbours whose degrees differ by an odd number agree in sign at one end of the line and not at the other.
            index += (a.Degree - b.Degree) % 2 * a.Sign * b.Sign;
            Number[] rest = Array.ConvertAll(a.Coefficients, c => Multiply(Integer(-1), c));
            for (int shift = a.Degree - b.Degree; shift >= 0; shift--)
            {
                cancellation.ThrowIfCancellationRequested();
                Number factor = Multiply(Integer(-1), Multiply(rest[b.Degree + shift], b.InverseOfLeading));
                for (int i = 0; i < b.Degree; i++)
                    rest[i + shift] = MultiplyAdd(factor, b.Coefficients[i], rest[i + shift]);
            }

            (a, b) = (b, Trim(rest[..b.Degree]));
        }

        return (index, Divisor is null ? a : b);
    }

    private Member Trim(Number[] p)
    {
        for (int degree = p.Length - 1; degree >= 0 && Divisor is null; degree--)
        {
            var (residue, ball) = p[degree];
            Zeros.Add(residue.IsZero);
            if (residue.IsZero)
                continue;
            if (residue.InverseModulo(modulus, cancellation) is not { } inverse)
            {
                Divisor = modulus.Gcd(residue, cancellation);
                break;
            }

            LacksDigits |= ball.Value.Sign == 0;
            return new(p[..(degree + 1)], ball.Value.Sign, new(inverse, LacksDigits ? default : ball.Reciprocal()));
        }

        return new([], 0, default);
    }

    private Number Integer(BigInteger value) => new(ResiduePolynomial.Of(modulus.Field, [value]), new(Ball.Exact(value)));

    private Number Multiply(Number a, Number b) => MultiplyAdd(a, b, Integer(0));

    private Number MultiplyAdd(Number a, Number b, Number c) =>
        new((a.Residue * b.Residue % modulus) + c.Residue, BigBall.MultiplyAdd(a.Ball, b.Ball, c.Ball));

    private readonly record struct Number(ResiduePolynomial Residue, BigBall Ball);

    /// <summary>A polynomial of the sequence, with the sign and the inverse of its leading coefficient.</summary>
    private sealed record Member(Number[] Coefficients, int Sign, Number InverseOfLeading)
    {
        public int Degree => Coefficients.Length - 1;
    }
}
