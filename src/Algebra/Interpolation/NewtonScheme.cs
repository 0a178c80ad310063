using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// For supports that nearly fill a <see cref="LowerSet"/>. On such a set, as on a full grid, Newton's interpolation can be done one
/// axis at a time. It takes one evaluation for each member of the set, and for each about as many products as the axes are long.
/// </summary>
internal sealed class NewtonScheme : Scheme
{
    // Bounds both the coordinates of the grid and the values that are held at once. The latter take 32 bytes each, so 1.3 GB.
    private const int MaxEntries = 40_000_000;

    private readonly int[] _variables;
    private readonly LowerSet _grid;

    // The exponents on an axis are offsets[output][axis] + strides[axis] * coordinate, for coordinates below lengths[axis].
    private readonly int[][] _offsets;
    private readonly int[] _strides, _lengths;

    // For each output, the grid point of each monomial, and the lower set that they span.
    private readonly int[][] _termPoints, _members;
    private double _cost;

    private NewtonScheme(Support[] supports, int[] variables)
    {
        (_variables, _grid) = (variables, new LowerSet(variables.Length));
        (_strides, _lengths) = (new int[variables.Length], new int[variables.Length]);
        (_termPoints, _members) = (new int[supports.Length][], new int[supports.Length][]);
        _offsets = Array.ConvertAll(supports, support => variables.Select((_, axis) => MeasureAxis(support, axis)).ToArray());
        _strides = Array.ConvertAll(_strides, stride => Math.Max(stride, 1));
    }

    public override double Cost => _cost;

    /// <summary>The scheme, or null when its grid alone would cost more than the budget.</summary>
    public static NewtonScheme? Within(double budget, Support[] supports, int[] variables, BlackBox box)
    {
        var scheme = new NewtonScheme(supports, variables);
        double pointCost = (box.Cost * (variables.Contains(0) ? box.GridShare : 1)) + (CoordinateCost * variables.Length);
        int limit = (int)Math.Min(budget / pointCost, MaxEntries / (variables.Length + 1));
        long values = 0;
        for (int output = 0; output < supports.Length; output++)
        {
            if (!scheme.Place(supports[output], output, limit, box.Batch.Work.Cancellation) || values > MaxEntries)
                return null;
            values += scheme._members[output].Length;
        }

        // Along each axis, a value costs about 10 products for gathering and scaling, and its share of the dot products.
        scheme._cost = (scheme._grid.Count * pointCost)
            + (values * scheme._lengths.Sum(length => 10 + (length / (double)variables.Length)));
        return scheme;
    }

    public override Lanes[][] Solve(BlackBox box, Lanes[] anchor, string stage)
    {
        PrimeBatch batch = box.Batch;
        Axis[] axes =
            [.. _lengths.Select((length, axis) => new Axis(batch.Random(), batch.Random(), _strides[axis], Math.Max(length, 1), batch))];
        Lanes[][] values = box.Sample(_grid.Count, anchor, Locate, _members, stage);
        batch.Work.For(values.Length, output => values[output] = values[output].Length == 0 ? [] : Solve(output, values[output], axes));
        return values;

        void Locate(int index, Lanes[] point)
        {
            for (int axis = 0; axis < axes.Length; axis++)
                point[_variables[axis]] = axes[axis].Points[_grid.Coordinate(index, axis)];
        }
    }

    private int MeasureAxis(Support support, int axis)
    {
        int variable = _variables[axis], least = int.MaxValue;
        for (int i = 0; i < support.Count; i++)
        {
            least = Math.Min(least, support[i][variable]);
            if (_strides[axis] != 1)
                _strides[axis] = (int)BigInteger.GreatestCommonDivisor(_strides[axis], support[i][variable] - support[0][variable]);
        }

        return least;
    }

    [MethodImpl(Kernel.Hot)]
    private bool Place(Support support, int output, int limit, CancellationToken cancellation)
    {
        int[] points = _termPoints[output] = new int[support.Count], coordinates = new int[_variables.Length];
        for (int i = 0; i < points.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int axis = 0; axis < coordinates.Length; axis++)
            {
                coordinates[axis] = (support[i][_variables[axis]] - _offsets[output][axis]) / _strides[axis];
                _lengths[axis] = Math.Max(_lengths[axis], coordinates[axis] + 1);
            }

            if ((points[i] = _grid.Add(coordinates, limit, cancellation)) < 0)
                return false;
        }

        _members[output] = _grid.Closure(points);
        return true;
    }

    private Lanes[] Solve(int output, Lanes[] values, Axis[] axes)
    {
        // One more than the position of a grid point among the values, and 0 for a point of other outputs only.
        var places = new int[_grid.Count];
        for (int i = 0; i < values.Length; i++)
            places[_members[output][i]] = i + 1;

        // Divided differences along all axes come first. The set cuts some lines of the grid short, and the first divided
        // differences of a line do not depend on its later points, whereas its first coefficients do.
        for (int axis = 0; axis < axes.Length; axis++)
            Transform(output, axis, axes[axis], values, places, toNewton: true);
        for (int axis = 0; axis < axes.Length; axis++)
            Transform(output, axis, axes[axis], values, places, toNewton: false);
        return Array.ConvertAll(_termPoints[output], point => values[places[point] - 1]);
    }

    [MethodImpl(Kernel.Hot)]
    private void Transform(int output, int axis, Axis along, Lanes[] values, int[] places, bool toNewton)
    {
        LaneField field = along.Batch.Field;
        Lanes[] fibre = new Lanes[_lengths[axis]], scales = along.Scales(_offsets[output][axis], toNewton);
        var positions = new int[fibre.Length];
        foreach (int start in _members[output])
        {
            if (_grid.Coordinate(start, axis) != 0)
                continue;
            int count = 0;
            for (int point = start; point >= 0 && places[point] != 0; point = _grid.Above(point, axis), count++)
            {
                Lanes value = values[positions[count] = places[point] - 1];
                fibre[count] = toNewton ? field.Multiply(value, scales[count]) : value;
            }

            if (toNewton)
                along.Nodes.ToNewton(fibre.AsSpan(0, count));
            else
                along.Nodes.ToPowers(fibre.AsSpan(0, count));
            for (int k = 0; k < count; k++)
                values[positions[k]] = toNewton ? fibre[k] : field.Multiply(fibre[k], scales[k]);
        }
    }

    /// <summary>The points x = start * ratio^k, at which x^offset P(x^stride) is interpolated through the nodes ratio^(stride k).</summary>
    private sealed class Axis(Lanes start, Lanes ratio, int stride, int length, PrimeBatch batch)
    {
        private readonly Lanes _inverseStart = batch.Invert(start), _inverseRatio = batch.Invert(ratio);

        public PrimeBatch Batch => batch;

        public Lanes[] Points { get; } = batch.Sequence(start, ratio, length);

        public GeometricNodes Nodes { get; } = batch.Nodes(batch.Power(ratio, stride), length);

        /// <summary>The factors that take the offset out of the values, or the start out of the coefficients.</summary>
        public Lanes[] Scales(int offset, bool ofValues) => ofValues
            ? batch.Sequence(batch.Field.One, batch.Power(_inverseRatio, offset), length)
            : batch.Sequence(batch.Power(_inverseStart, offset), batch.Power(_inverseStart, stride), length);
    }
}
