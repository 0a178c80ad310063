using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// For scattered supports. At the points start * ratio^k a polynomial is a sum of geometric sequences, one for each term: it takes
/// one point for each term, and a transposed Vandermonde system that is solved in quadratic time.
/// </summary>
internal sealed class VandermondeScheme(Support[] supports, int[] variables, double evaluationCost) : Scheme
{
    // The monomials must have distinct values modulo a prime of 27 bits. With this many terms, one random ratio in 30 gives
    // them that, so 200 draws nearly always find one.
    private const int MaxTerms = 30_000, Draws = 200;

    private readonly int _points = supports.Max(support => support.Count);

    // The system for n terms takes about 8 n^2 products, and an inversion of about 100 for each term.
    public override double Cost => _points > MaxTerms
        ? double.PositiveInfinity
        : (_points * (evaluationCost + (CoordinateCost * variables.Length)))
            + supports.Sum(support => support.Count * ((8.0 * support.Count) + 100));

    public override Lanes[][] Solve(BlackBox box, Lanes[] anchor, string stage)
    {
        PrimeBatch batch = box.Batch;
        Lanes[] start = RandomPoint(batch, anchor.Length), ratio = DistinguishingRatio(batch, anchor.Length);
        int[][] wanted = Array.ConvertAll(supports, support => Enumerable.Range(0, support.Count).ToArray());
        Lanes[][] values = box.Sample(_points, anchor, Place, wanted, stage);
        batch.Work.For(supports.Length, i => Solve(values[i], supports[i].At(ratio, batch), supports[i].At(start, batch), batch));
        return values;

        void Place(int index, Lanes[] point)
        {
            foreach (int variable in variables)
                point[variable] = batch.Field.Multiply(start[variable], batch.Power(ratio[variable], index));
        }
    }

    /// <summary>
    /// The series of the values, the sum of value[k] / z^(k + 1), is a fraction N(z) / M(z), where M has the nodes as its roots. The
    /// first term of the geometric sequence with a given node is N / M' there.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static void Solve(Lanes[] values, Lanes[] nodes, Lanes[] firstTerms, PrimeBatch batch)
    {
        LaneField field = batch.Field;
        int count = nodes.Length;
        Lanes[] master = new Lanes[count + 1], tops = new Lanes[count], bottoms = new Lanes[count];
        master[count] = field.One;
        for (int i = 0; i < count; i++)
        {
            batch.Work.ThrowIfCancelled();
            LaneProducts.AddMultiple(field, master.AsSpan(count - i - 1), master.AsSpan(count - i), field.Negate(nodes[i]));
        }

        for (int k = count - 1; k >= 0; k--)
        {
            batch.Work.ThrowIfCancelled();
            Lanes top = LaneProducts.Dot(field, master.AsSpan(k + 1), values);
            Lanes bottom = field.Multiply(master[k + 1], field.FromPlain(Lanes.All((uint)k + 1)));
            for (int i = 0; i < count; i++)
            {
                tops[i] = field.Add(field.Multiply(tops[i], nodes[i]), top);
                bottoms[i] = field.Add(field.Multiply(bottoms[i], nodes[i]), bottom);
            }
        }

        for (int i = 0; i < count; i++)
            values[i] = field.Multiply(tops[i], batch.Invert(field.Multiply(bottoms[i], firstTerms[i])));
    }

    private static bool Repeats(Lanes[] nodes, int lane)
    {
        var seen = new HashSet<uint>();
        return !Array.TrueForAll(nodes, node => seen.Add(node[lane]));
    }

    private Lanes[] RandomPoint(PrimeBatch batch, int width)
    {
        Lanes[] point = batch.Sequence(batch.Field.One, batch.Field.One, width);
        foreach (int variable in variables)
            point[variable] = batch.Random();
        return point;
    }

    private Lanes[] DistinguishingRatio(PrimeBatch batch, int width)
    {
        Lanes[] ratio = RandomPoint(batch, width);
        int[] pending = [.. batch.LanesInUse];
        for (int draw = 0; draw < Draws && pending.Length > 0; draw++)
        {
            Lanes[] fresh = RandomPoint(batch, width);
            foreach (int lane in pending)
            {
                foreach (int variable in variables)
                    ratio[variable][lane] = fresh[variable][lane];
            }

            Lanes[][] nodes = Array.ConvertAll(supports, support => support.At(ratio, batch));
            pending = Array.FindAll(pending, lane => Array.Exists(nodes, list => Repeats(list, lane)));
        }

        return ratio;
    }
}
