using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Resultants;

/// <summary>
/// Substitutes the points of a lower set into two operands, one variable at a time. Stage k holds the terms that are left after
/// k variables; neighbouring points share their first coordinates, so most of them need the last stage only.
/// </summary>
internal sealed class Specialization
{
    private readonly BigInteger[] _coefficients;

    // For each term of a stage, its power of that stage's variable and the term of the next stage that it adds to.
    private readonly (int Power, int Target)[][] _stages;
    private readonly int[] _starts;
    private readonly int _length;

    public Specialization(Operand left, Operand right, int dimension)
    {
        _coefficients = [.. left.Values.Numerators, .. right.Values.Numerators];
        _length = left.Degree + right.Degree + 2;
        Term[] terms = [.. left.Terms, .. right.Terms];
        _starts = [.. terms.Select((term, i) => term.Exponents[^1] + (i < left.Terms.Length ? 0 : left.Degree + 1))];
        _stages = new (int, int)[dimension][];
        for (int k = dimension - 1; k >= 0; k--)
        {
            Dictionary<(int, int), int> known = [];
            for (int i = 0; i < terms.Length; i++)
            {
                var step = (terms[i].Exponents[k], _starts[i]);
                _starts[i] = known.TryGetValue(step, out int place) ? place : known[step] = known.Count;
            }

            _stages[k] = new (int, int)[known.Count];
            foreach (var entry in known)
                _stages[k][entry.Value] = entry.Key;
        }
    }

    /// <summary>At each point, the coefficients of both operands end to end. The array is reused, and may be overwritten.</summary>
    public IEnumerable<Lanes[]> Values(LaneField field, ExponentGrid points, Lanes[] nodes, CancellationToken cancellation)
    {
        Lanes[][] values = [.. _stages.Select(stage => new Lanes[stage.Length]), new Lanes[_length]];
        Lanes[][] powers = Array.ConvertAll(_stages, stage => new Lanes[stage.Max(step => step.Power) + 1]);
        for (int i = 0; i < _coefficients.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            values[0][_starts[i]] = field.FromInteger(_coefficients[i]);
        }

        var point = new int[points.Dimension];
        for (int changed = 0; changed >= 0; changed = points.Advance(point))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int k = changed; k < _stages.Length; k++)
                Substitute(field, _stages[k], nodes[point[k]], powers[k], values[k], values[k + 1]);
            yield return values[^1];
        }
    }

    private static void Substitute(
        LaneField field, (int Power, int Target)[] stage, Lanes value, Lanes[] powers, Lanes[] source, Lanes[] target)
    {
        powers[0] = field.One;
        for (int i = 1; i < powers.Length; i++)
            powers[i] = field.Multiply(powers[i - 1], value);

        target.AsSpan().Clear();
        for (int i = 0; i < stage.Length; i++)
            target[stage[i].Target] = field.Add(target[stage[i].Target], field.Multiply(source[i], powers[stage[i].Power]));
    }
}
