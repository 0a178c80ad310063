using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Proofs;

/// <summary>
/// Exact substitution of a rational univariate representation. An equation, with denominators cleared, becomes an integer polynomial H
/// that the minimal polynomial f must divide. The quotient Q is lifted from primes at which f does divide H, so H - f Q is 0 modulo
/// their product. That product exceeds twice any coefficient of H - f Q, which is therefore 0.
/// </summary>
internal sealed class Substitution : PrimeByPrimeProblem
{
    // Few primes give two coprime polynomials a common factor, so this many in a row are taken to mean that they have one.
    private const int Attempts = 24;

    private readonly RurPoint _point;
    private readonly HomogeneousForm[] _forms;
    private readonly int[] _lengths;
    private readonly long _quotientBits;
    private volatile bool _hasRemainder;

    private Substitution(RurPoint point, HomogeneousForm[] forms)
    {
        (_point, _forms) = (point, forms);
        _lengths = Array.ConvertAll(forms, form => (int)Math.Max(point.DegreeOf(form) - point.Degree + 1, 0));

        // Mignotte's bound (Math. Comp. 28, 1974): the coefficients of a factor of degree m are at most 2^m times the norm of H.
        _quotientBits = forms.Select((form, i) => point.NormBits(form) + _lengths[i]).Max();
        SolverLimits.CheckAnswerSize(_quotientBits, (int)Math.Min(_lengths.Sum(length => (long)length), int.MaxValue));
    }

    public override ulong Seed => _point.Seed;

    public override long? IntegerBits => _quotientBits + RurPoint.NormBits(_point.Minimal) + 1;

    /// <summary>Whether the roots are simple and give distinct points, where some polynomials vanish and others do not.</summary>
    /// <param name="rur">The claim.</param>
    /// <param name="names">The variable that each of its coordinates stands for.</param>
    /// <param name="vanishing">They must be 0 at every point.</param>
    /// <param name="nonZero">They must be 0 at no point.</param>
    /// <param name="work">How to run.</param>
    public static bool Proves(IntegerRur rur, string[] names, Polynomial[] vanishing, Polynomial[] nonZero, WorkContext work)
    {
        var point = new RurPoint(rur, names, work);
        HomogeneousForm[] forms = [point.Separation, .. vanishing.Where(polynomial => !polynomial.IsZero).Select(point.Homogenise)];
        HomogeneousForm[] units = [point.Denominator, .. nonZero.Select(point.Homogenise)];
        if (!AreUnits(point, units, work))
            return false;

        var problem = new Substitution(point, forms);
        return ReconstructionLoop.Run(problem, work) is { } quotients && !problem._hasRemainder
            && quotients.All(q => q.Denominator.IsOne && Array.TrueForAll(q.Numerators, c => c.GetBitLength() <= problem._quotientBits));
    }

    public override int[] Segments(int rank) => _lengths;

    protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
    {
        ResiduePolynomial f = _point.Minimal.Modulo(field);
        if (f.Degree < _point.Degree)
            return null;

        var quotients = new uint[_lengths.Sum()];
        int start = 0;
        foreach (var (h, length) in _point.Substitute(_forms, field, cancellation).Zip(_lengths))
        {
            var (quotient, remainder) = h.DivRem(f);
            if (!remainder.IsZero)
                _hasRemainder = true;
            quotient.Coefficients.CopyTo(quotients.AsSpan(start, length));
            start += length;
        }

        return new ModularImage(quotients);
    }

    /// <summary>
    /// Whether no form vanishes at a root of f. It is enough that they are coprime to f modulo one prime at which f keeps its degree.
    /// For the form f', this proves that f has no double root.
    /// </summary>
    private static bool AreUnits(RurPoint point, HomogeneousForm[] forms, WorkContext work)
    {
        var random = new SplitMix(point.Seed);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            var field = new PrimeField(Primes.ForLearning(ref random));
            ResiduePolynomial f = point.Minimal.Modulo(field);
            IEnumerable<ResiduePolynomial> values = point.Substitute(forms, field, work.Cancellation);
            if (f.Degree == point.Degree && values.All(h => h.Gcd(f, work.Cancellation).Degree == 0))
                return true;
        }

        return false;
    }
}
