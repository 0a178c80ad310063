using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Finds and proves the solutions of a block of instances, with one instance in each lane. It makes the first attempt of
/// <see cref="SolutionFinder"/> and no other. One thread uses it, and it allocates only when it is made.
/// </summary>
/// <remarks>
/// Real and complex solutions are proved in different arithmetics, and all lanes take each step together. So the whole block is
/// approximated first, and then instances with equally many real solutions share a vector.
/// </remarks>
internal sealed class BatchFinder
{
    /// <summary>The instances in a block: enough that few vectors mix different counts, and few enough to stay in the cache.</summary>
    public const int Capacity = 128;

    // With more solutions, one instance fills the vectors by itself. Each point also takes a bit of an integer.
    private const int MaxCount = 32;

    // A longer elimination would not stay in the cache with an instance in each lane.
    private const long MaxCost = 50_000;

    private readonly int _count, _size, _parameters;
    private readonly bool[] _change;
    private readonly BatchEigenpoints[] _eliminations;
    private readonly BatchReplay<SimdResidue>? _pivots;
    private readonly BatchCertifier _certifier;

    // For each vector of instances, in the order in which they were added: the parameters, and the coordinates of all points.
    private readonly SimdArray<Vector<double>> _values, _gathered;
    private readonly SimdArray<SimdComplex> _points;
    private readonly PointKinds[] _kinds = new PointKinds[Capacity];

    // For each lane, the points that still need a box.
    private readonly uint[] _left = new uint[Vector<double>.Count];

    // The instances that are worth a proof, by their number of real points.
    private readonly int[] _order = new int[Capacity], _starts;
    private int _added, _next, _end, _solved;
    private BatchEigenpoints _favourite;

    /// <param name="plan">A plan that this <see cref="Serves"/>.</param>
    /// <param name="code">Its equations.</param>
    /// <param name="eliminations">Its eliminations.</param>
    public BatchFinder(DoublePlan plan, EquationCode code, EliminationCode[] eliminations)
    {
        (_count, _size, _parameters) = (plan.Count, plan.Equations.Size, plan.Equations.ParameterCount);
        _change = SignChanges.Of(plan.Equations).FirstOrDefault([]);
        _eliminations = [.. eliminations.Where(each => each.Tables.Cost <= MaxCost)
            .Select(each => new BatchEigenpoints(new(each, _count, pivotsOnly: false), _count, _size, _change.Length > 0))];
        _favourite = _eliminations[0];
        _pivots = plan.CountIsBezout ? null : new(new BatchEliminationCode(eliminations[0], _count, pivotsOnly: true));
        _certifier = new(code);

        int vectors = Capacity / Vector<double>.Count, width = _size + plan.Equations.Counts.Selecting;
        (_values, _gathered, _points) = (new(vectors * _parameters), new(_parameters), new(vectors * _count * _size));
        _starts = new int[_count + 2];

        // One lane may need a box for each solution while another needs an image beside each of its own.
        (Real, Complex) = (new(2 * _count, _size, width, areReal: true), new(_count, _size, width, areReal: false));
    }

    public BatchBoxes Real { get; }

    public BatchBoxes Complex { get; }

    /// <summary>After <see cref="TryProveNext"/>: the lanes whose boxes are proved to hold all solutions, one in each.</summary>
    public int Complete { get; private set; }

    /// <summary>After <see cref="TryProveNext"/>: the lanes with a real box that does not show every rounding and every sign.</summary>
    public int Unsettled { get; private set; }

    public static bool Serves(DoublePlan plan) =>
        plan is { Count: > 0 and <= MaxCount, Square: null, Eliminations: [{ Cost: <= MaxCost }, ..] };

    /// <summary>Starts on another block, with the elimination that has failed least often of late.</summary>
    public void Clear()
    {
        _favourite.NoteOutcomes(_added, _added - _solved);
        foreach (BatchEigenpoints elimination in _eliminations)
            _favourite = elimination.FailureRate < _favourite.FailureRate ? elimination : _favourite;
        (_added, _solved) = (0, 0);
    }

    /// <summary>Adds an instance to the block. Its values are finite.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Add(ReadOnlySpan<double> values)
    {
        Span<Vector<double>> lanes = Values(_added / Vector<double>.Count);
        for (int i = 0; i < lanes.Length; i++)
            lanes[i].At(_added) = values[i];
        _added++;
    }

    /// <summary>Approximates the solutions of all instances that were added, and counts them.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Approximate()
    {
        Span<int> starts = _starts;
        starts.Clear();
        for (int first = 0, vector = 0; first < _added; first += Vector<double>.Count, vector++)
        {
            // Spare lanes repeat the first, so that they ask for no steps of their own.
            Span<Vector<double>> values = Values(vector);
            Span<PointKinds> kinds = _kinds.AsSpan(first, Math.Min(_added - first, Vector<double>.Count));
            for (int i = 0; kinds.Length < Vector<double>.Count && i < values.Length; i++)
                values[i] = Vector.ConditionalSelect(SimdAccess.Mask((1 << kinds.Length) - 1), values[i], Vector.Create(values[i][0]));

            int hasCount = _pivots?.Run(values) ?? SimdAccess.All;
            _favourite.Find(values, _points.Span.Slice(vector * _count * _size, _count * _size), kinds);
            for (int lane = 0; lane < kinds.Length; lane++)
            {
                if (((hasCount >> lane) & 1) != 0 && kinds[lane].SolutionCount == _count)
                    starts[BitOperations.PopCount(kinds[lane].Real) + 1]++;
                else
                    kinds[lane] = default;
            }
        }

        for (int i = 1; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        (_next, _end) = (0, starts[^1]);
        for (int instance = 0; instance < _added; instance++)
        {
            if (_kinds[instance] != default)
                _order[starts[BitOperations.PopCount(_kinds[instance].Real)]++] = instance;
        }
    }

    /// <summary>Proves the boxes of the next few instances. False if none is left.</summary>
    /// <param name="instances">For each lane in use, the place of its instance among those that were added.</param>
    [MethodImpl(Kernel.Hot)]
    public bool TryProveNext(out ReadOnlySpan<int> instances)
    {
        instances = _order.AsSpan(_next, Math.Min(_end - _next, Vector<double>.Count));
        if (instances.IsEmpty)
            return false;
        _next += instances.Length;
        Load(instances);

        int failed = 0, unsettled = 0;
        Real.Clear();
        Complex.Clear();
        for (int lane = 0; lane < instances.Length; lane++)
            _left[lane] = _kinds[instances[lane]].Real;
        while ((Gather(instances, _certifier.RealPoint, out int mirrored) & ~failed) is not 0 and var lanes)
        {
            failed |= _certifier.ProveReal(lanes, Real.Add(lanes), out int wide);
            unsettled |= wide;
            if (mirrored != 0)
                Real.Mirror(mirrored, _change);
        }

        for (int lane = 0; lane < instances.Length; lane++)
            _left[lane] = _kinds[instances[lane]].Complex;
        while ((Gather(instances, _certifier.ComplexPoint, out int mirrored) & ~failed) is not 0 and var lanes)
        {
            failed |= _certifier.ProveComplex(lanes, Complex.Add(lanes));
            if (mirrored != 0)
                Complex.Mirror(mirrored, _change);
        }

        // A lane that has not failed has a box for each of its points, and those stand for as many solutions as it can have.
        (Complete, Unsettled) = (((1 << instances.Length) - 1) & ~(failed | Real.Overlapping() | Complex.Overlapping()), unsettled);
        _solved += BitOperations.PopCount((uint)Complete);
        return true;
    }

    [MethodImpl(Kernel.Inline)]
    private Span<Vector<double>> Values(int vector) => _values.Span.Slice(vector * _parameters, _parameters);

    [MethodImpl(Kernel.Hot)]
    private void Load(ReadOnlySpan<int> instances)
    {
        Span<Vector<double>> gathered = _gathered.Span;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            int instance = instances[Math.Min(lane, instances.Length - 1)];
            ReadOnlySpan<Vector<double>> values = Values(instance / Vector<double>.Count);
            for (int i = 0; i < gathered.Length; i++)
                gathered[i].At(lane) = SimdAccess.Read(in values[i], instance);
        }

        _certifier.Load(gathered);
    }

    /// <summary>Moves the next point of each instance to its lane, and returns the lanes that had one left.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Gather<T>(ReadOnlySpan<int> instances, Span<T> target, out int mirrored)
        where T : unmanaged, ISimdField<T>
    {
        int lanes = 0, images = 0;
        for (int lane = 0; lane < instances.Length; lane++)
        {
            if (_left[lane] == 0)
                continue;
            int instance = instances[lane], point = BitOperations.TrailingZeroCount(_left[lane]);
            _left[lane] &= _left[lane] - 1;
            ref SimdComplex source = ref Unsafe.Add(ref _points.First, ((instance / Vector<double>.Count * _count) + point) * _size);
            for (int i = 0; i < target.Length; i++, source = ref Unsafe.Add(ref source, 1))
                T.Set(ref target[i], lane, SimdComplex.Get(source, instance));
            (lanes, images) = (lanes | (1 << lane), images | ((int)((_kinds[instance].Mirrored >> point) & 1) << lane));
        }

        mirrored = images;
        return lanes;
    }
}
