using Rootsmith.Basics;
using Rootsmith.Families;

namespace Rootsmith.Doubles;

/// <summary>
/// Confirms the coincidences that boxes suggest, by the cheapest count that can: the <see cref="GeneralCounts"/> of the whole family, or
/// else a <see cref="Census"/> of this member. One thread uses an instance.
/// </summary>
internal sealed class CoincidenceCounts(DoublePlans family) : IDisposable
{
    private readonly double[] _values = new double[family.Signature.Parameters.Length];
    private readonly GeneralCounts _general = family.Owner.Counts;
    private Census? _plain, _separating, _loaded;
    private bool _isLoaded, _hasAskedForSeparating;

    /// <summary>Makes now what the counts usually need, so that they allocate nothing later.</summary>
    public void Reserve(RunnablePlan plan) => _plain = new Census(plan);

    public void Load(ReadOnlySpan<double> values)
    {
        values.CopyTo(_values);
        _isLoaded = false;
    }

    /// <summary>Whether the coordinate is exactly high + low at this many solutions, which the boxes give as an upper bound.</summary>
    public bool HasValue(int coordinate, double high, double low, int solutions, ref DoubleCall call) =>
        (high == 0 && _general.Zeros(coordinate, Plain(ref call), call.Cancellation) == solutions)
        || AtThisMember(ref call)?.CountAt(coordinate, high, low) == solutions;

    /// <summary>Whether the coordinate takes just this many different values, which the boxes give as a lower bound.</summary>
    public bool HasDistinct(int coordinate, int values, ref DoubleCall call) =>
        _general.Distinct(coordinate, Plain(ref call), call.Cancellation) == values
        || AtThisMember(ref call)?.CountDistinct(coordinate, call.Cancellation) == values;

    public void Dispose()
    {
        _plain?.Dispose();
        _separating?.Dispose();
    }

    private Census? Plain(ref DoubleCall call)
    {
        if (_plain is null && (family.Owner.HasExact || call.TryEnter(RealStage.Planning)))
            _plain = For(family.Owner.GetExact(new WorkContext(call.Cancellation)));
        return _plain;
    }

    private Census? For(RunnablePlan? plan) => plan?.Plan.Count == family.Count ? new(plan) : null;

    /// <summary>
    /// The plan tells solutions apart by the cheapest linear form that does so in general. Symmetric values, which are the ones with
    /// coincidences, often defeat it. A second plan, for a form with random weights, then serves.
    /// </summary>
    private Census? AtThisMember(ref DoubleCall call)
    {
        if (_isLoaded && _loaded?.HoldsRandomMember != true)
            return _loaded;

        _loaded = Plain(ref call);
        if (_loaded?.Load(_values, call.Cancellation) == false)
        {
            if (!_hasAskedForSeparating && (family.Owner.HasSeparating || call.TryEnter(RealStage.Planning)))
            {
                _separating = For(family.Owner.GetSeparating(new WorkContext(call.Cancellation)));
                _hasAskedForSeparating = true;
            }

            _loaded = _separating?.Load(_values, call.Cancellation) == true ? _separating : null;
        }

        _isLoaded = true;
        return _loaded;
    }
}
