using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>Finds linear dependencies modulo eight primes, by an LU decomposition that grows a vector at a time.</summary>
internal sealed class LinearDependencies(int length, TracedLanes lanes)
{
    // A reduced vector is a kept one, less multiples of the earlier ones, and scaled to be 1 at its pivot. They are stored by columns,
    // so that subtracting a combination of them takes one dot product for each entry.
    private readonly Lanes[][] _columns = [.. Enumerable.Range(0, length).Select(_ => new Lanes[length])];
    private readonly bool[] _isPivot = new bool[length];

    // Kept vector k = the sum of Weights[j] times reduced vector j, for j < k, plus reduced vector k divided by Inverse.
    private readonly List<(int Pivot, Lanes[] Weights, Lanes Inverse)> _rows = [];

    /// <summary>The vector's coefficients in those that were kept; or null, when it is independent of them and is kept too.</summary>
    public Lanes[]? Express(Lanes[] vector)
    {
        LaneField field = lanes.Field;
        Lanes[] weights = new Lanes[_rows.Count], rest = new Lanes[length];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = Eliminate(vector, _rows[k].Pivot, weights.AsSpan(0, k));
        for (int i = 0; i < length; i++)
            rest[i] = _isPivot[i] ? default : Eliminate(vector, i, weights);

        if (lanes.Leading(rest) is >= 0 and var pivot)
        {
            Lanes inverse = field.Invert(rest[pivot]);
            for (int i = 0; i <= pivot; i++)
                _columns[i][_rows.Count] = field.Multiply(rest[i], inverse);
            _rows.Add((pivot, weights, inverse));
            _isPivot[pivot] = true;
            return null;
        }

        for (int k = weights.Length - 1; k >= 0; k--)
        {
            lanes.Cancellation.ThrowIfCancellationRequested();
            weights[k] = field.Multiply(weights[k], _rows[k].Inverse);
            LaneProducts.AddMultiple(field, weights, _rows[k].Weights, field.Negate(weights[k]));
        }

        return weights;
    }

    private Lanes Eliminate(Lanes[] vector, int column, ReadOnlySpan<Lanes> weights)
    {
        lanes.Cancellation.ThrowIfCancellationRequested();
        return lanes.Field.Subtract(vector[column], LaneProducts.Dot(lanes.Field, weights, _columns[column]));
    }
}
