using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Polynomials;

namespace Rootsmith.Solutions;

/// <summary>Decides the inequalities that depend on the signs of <see cref="EvenUnknowns"/>, for one member of a family.</summary>
internal sealed class SignedInequalities
{
    private readonly Dictionary<string, int> _positions;
    private readonly ILookup<int, Inequality> _byLastRoot;

    public SignedInequalities(EvenUnknowns even, Rational[] values, CancellationToken cancellation)
    {
        SystemDefinition system = even.Squared;
        _positions = system.Unknowns.Concat(system.Radicals).Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var member = system.Parameters.Zip(values).ToDictionary();
        _byLastRoot = even.Signed.ToLookup(
            inequality => inequality.Left.Variables.Select(name => _positions.GetValueOrDefault(name, -1)).Intersect(even.Positions).Max(),
            inequality => inequality with { Left = inequality.Left.Substitute(member, Budget.Cancellable(cancellation)) });
    }

    /// <summary>Whether the inequalities hold in which this is the last even unknown. The later ones need no sign yet.</summary>
    /// <param name="position">Of the even unknown.</param>
    /// <param name="point">The unknowns and the radicals. An even unknown is a <see cref="SquareRoot"/>, or 0.</param>
    /// <param name="work">How to run.</param>
    public bool Hold(int position, AlgebraicNumber[] point, WorkContext work) =>
        _byLastRoot[position].All(inequality => Sign(inequality.Left, point, work) >= (inequality.Strict ? 1 : 0));

    /// <summary>
    /// An enclosure nearly always shows the sign. If not, write the polynomial as a + b, with the even powers of one root in a and the
    /// odd ones in b. Where a and b have opposite signs, a² - b² tells which is larger, and it no longer depends on that root's sign.
    /// What is left in the end lies in the field of the squares, where the test for zero is cheap.
    /// </summary>
    private int Sign(Polynomial polynomial, AlgebraicNumber[] point, WorkContext work)
    {
        ExactReal value = Evaluate(polynomial, point).Exact;
        if (value.Approximate(ExactReal.FirstBits, work) is { Sign: not 0 and var seen })
            return seen;
        if (EvenUnknowns.WithParity(polynomial, 1).FirstOrDefault(name => point[_positions[name]].Exact is SquareRoot) is not { } root)
            return value.Sign(work);

        var budget = Budget.Cancellable(work.Cancellation);
        Polynomial a = (polynomial + polynomial.Substitute(root, -Polynomial.Variable(root))) / 2, b = polynomial - a;
        Polynomial cofactor = b.DivideExactly(Polynomial.Variable(root), budget);
        int first = Sign(a, point, work), second = Sign(cofactor, point, work) * point[_positions[root]].SignWithin(work);
        return first * second >= 0
            ? Math.Sign(first + second)
            : first * Sign(Polynomial.Multiply(a + b, a - b, budget), point, work);
    }

    private AlgebraicNumber Evaluate(Polynomial polynomial, AlgebraicNumber[] point)
    {
        AlgebraicNumber sum = 0;
        foreach (var (exponents, coefficient) in polynomial.Terms)
        {
            AlgebraicNumber product = coefficient;
            for (int i = 0; i < exponents.Length; i++)
            {
                AlgebraicNumber power = point[_positions[polynomial.Variables[i]]];
                for (int rest = exponents[i]; rest > 0; rest /= 2, power *= power)
                    product = rest % 2 == 0 ? product : product * power;
            }

            sum += product;
        }

        return sum;
    }
}
