using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// A few solutions of a random member of a family, modulo small primes. They show which rank a matrix of polynomials has at typical
/// solutions. That only guides a choice: a wrong one would make proofs fail, and never make them wrong.
/// </summary>
internal sealed class ModularSolutions
{
    // A polynomial has a root modulo two primes in three, so eight primes give about this many.
    private const int Wanted = 8;

    private readonly List<Sample> _points = [];
    private readonly string[] _names;
    private readonly WorkMeter _meter;

    public ModularSolutions(SolvingPlan plan, Action<PlanMachine>? compiled, WorkMeter meter)
    {
        (_names, _meter) = ([.. plan.Signature.Parameters, .. plan.Signature.Unknowns, .. plan.Signature.Radicals], meter);
        var random = new SplitMix(plan.Seed);

        // Small enough to try every residue as a root, and large enough that few guards fail by accident.
        uint next = 4096 + (16 * (uint)plan.Count);
        for (int round = 0; round < Wanted && _points.Count < Wanted / 2; round++)
        {
            var primes = new uint[Lanes.Count];
            for (int lane = 0; lane < primes.Length; next++)
            {
                if (Primes.IsPrime(next))
                    primes[lane++] = next;
            }

            uint[] values = Array.ConvertAll(plan.Signature.Parameters, _ => random.Below(int.MaxValue));
            using var images = new PlanImages(plan.Program, Array.ConvertAll(values, value => (Rational)value), compiled);
            meter.Charge(plan.Program.Cost + ((long)Lanes.Count * next * plan.Count));
            ModularImage?[] batch = images.Evaluate(primes, meter.Context.Cancellation);
            for (int lane = 0; lane < primes.Length; lane++)
            {
                if (batch[lane] is { } image)
                    AddRoots(new PrimeField(primes[lane]), values, image.Residues, plan.Count);
            }
        }
    }

    /// <summary>The earliest rows that have full rank at one of the solutions; null unless they have it at all of them.</summary>
    public int[]? Basis(IReadOnlyList<Polynomial[]> rows, int width)
    {
        foreach (Sample point in _points)
        {
            int[] chosen = Independent(point, rows, Enumerable.Range(0, rows.Count), width);
            if (chosen.Length == width && _points.TrueForAll(other => Independent(other, rows, chosen, width).Length == width))
                return chosen;
        }

        return null;
    }

    private static uint Horner(PrimeField field, ReadOnlySpan<uint> ascending, uint leading, uint t)
    {
        for (int i = ascending.Length - 1; i >= 0; i--)
            leading = field.MultiplyAdd(leading, t, ascending[i]);
        return leading;
    }

    /// <summary>The residues are laid out as <see cref="SolvingPlan.Program"/> says.</summary>
    private void AddRoots(PrimeField field, uint[] values, uint[] residues, int degree)
    {
        uint[] derivative = [.. Enumerable.Range(1, degree).Select(i => field.Multiply(i < degree ? residues[i] : 1, (uint)i))];
        for (uint t = 0; t < field.Prime && _points.Count < Wanted; t++)
        {
            if (Horner(field, residues.AsSpan(0, degree), 1, t) != 0 || Horner(field, derivative, 0, t) is not (not 0 and var slope))
                continue;

            uint[] point = [.. values.Select(value => field.Reduce(value)), .. new uint[_names.Length - values.Length]];
            for (int i = 1; i <= _names.Length - values.Length; i++)
                point[values.Length + i - 1] =
                    field.Multiply(Horner(field, residues.AsSpan(i * degree, degree), 0, t), field.Inverse(slope));
            _points.Add(new Sample(field, point));
        }
    }

    private int[] Independent(Sample point, IReadOnlyList<Polynomial[]> rows, IEnumerable<int> candidates, int width)
    {
        var echelon = new EchelonForm(point.Field, width, _meter);
        return [.. candidates.Where(i => echelon.Add(Array.ConvertAll(rows[i], Evaluate))).Take(width)];

        uint Evaluate(Polynomial integerPolynomial)
        {
            _meter.Charge(16L * integerPolynomial.TermCount * _names.Length);
            return point.Evaluate(integerPolynomial.TermsIn(_names));
        }
    }
}
