using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>The square roots of the roots of a square-free polynomial f. They are isolated all at once, as the roots of f(t²).</summary>
internal sealed class ComplexSquareRoots
{
    private readonly List<(ComplexAlgebraicNumber Root, ComplexBall? Square)> _all;
    private readonly WorkContext _work;

    public ComplexSquareRoots(IntegerPolynomial f, WorkContext work)
    {
        var modulus = new BallPolynomial(SquareRoot.Annihilator(f));
        (Function, _work) = (RootFunction.Identity(modulus), work);
        List<RealRoot> real = RealRoot.FindAll(modulus, work);
        IEnumerable<ComplexAlgebraicNumber> roots = AberthSearch.Run(modulus, real, work)
            .Select(root => SolutionSet.Value(root, Function, work))
            .SelectMany(upper => new[] { upper, upper.Conjugate() })
            .Concat(real.Select(root => (ComplexAlgebraicNumber)new AlgebraicNumber(FieldElement.At(root, Function))));
        _all = [.. roots.Select(root => (root, Square(root, ExactReal.FirstBits)))];
    }

    /// <summary>The function whose values are the square roots.</summary>
    public RootFunction Function { get; }

    /// <summary>The two square roots of a root of f, or the one of 0. Ever finer enclosures rule out the others.</summary>
    public ComplexAlgebraicNumber[] Of(ComplexAlgebraicNumber square)
    {
        if (square.Real.SignWithin(_work) == 0 && square.Imaginary.SignWithin(_work) == 0)
            return [0];
        var candidates = _all;
        for (int bits = ExactReal.FirstBits; ; bits = checked(2 * bits))
        {
            ComplexBall? wanted = square.Expression.Approximate(bits, _work);
            candidates = candidates.FindAll(candidate => candidate.Square - wanted is not { IsNonzero: true });
            if (candidates.Count <= 2)
                return [candidates[0].Root, candidates[1].Root];
            candidates = candidates.ConvertAll(candidate => (candidate.Root, Square(candidate.Root, 2 * bits)));
        }
    }

    private ComplexBall? Square(ComplexAlgebraicNumber root, int bits) => root.Expression.Approximate(bits, _work)?.Pow(2, bits);
}
