using Rootsmith.Basics;

namespace Rootsmith.Solving;

/// <summary>
/// Confirms the coincidences that boxes suggest, by the cheapest <see cref="Census"/> that can. Most hold for the whole family: both
/// elbows of an arm have one cosine. Those are counted once, at a random member. What holds there holds in the limit at every member
/// with the same number of solutions, so it needs no count of its own. One thread uses an instance.
/// </summary>
internal sealed class Coincidences(RealFamily family) : IDisposable
{
    private readonly double[] _values = new double[family.Signature.Parameters.Length];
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
    public bool HasValue(int coordinate, double high, double low, int solutions, ref RealCall call)
    {
        if (high == 0 && family.Zeros[coordinate] == RealFamily.NotCounted && AtRandomMember(ref call) is { } general)
            family.Zeros[coordinate] = general.CountAt(coordinate, 0, 0);
        return (high == 0 && family.Zeros[coordinate] == solutions) || AtThisMember(ref call)?.CountAt(coordinate, high, low) == solutions;
    }

    /// <summary>Whether the coordinate takes just this many different values, which the boxes give as a lower bound.</summary>
    public bool HasDistinct(int coordinate, int values, ref RealCall call)
    {
        if (family.Distinct[coordinate] == RealFamily.NotCounted && AtRandomMember(ref call) is { } general)
            family.Distinct[coordinate] = general.CountDistinct(coordinate, call.Cancellation);
        return family.Distinct[coordinate] == values
            || AtThisMember(ref call)?.CountDistinct(coordinate, call.Cancellation) == values;
    }

    public void Dispose()
    {
        _plain?.Dispose();
        _separating?.Dispose();
    }

    private Census? Plain(ref RealCall call)
    {
        if (_plain is null && (family.HasExactPlan || call.TryEnter(RealStage.Planning)))
            _plain =
                family.GetExactPlan(new WorkContext(call.Cancellation)) is { } plan && plan.Plan.Count == family.Count ? new(plan) : null;
        return _plain;
    }

    private Census? AtRandomMember(ref RealCall call)
    {
        _isLoaded = false;
        return Plain(ref call) is { } census && census.LoadRandomMember(call.Cancellation) ? census : null;
    }

    /// <summary>
    /// The plan tells solutions apart by the cheapest linear form that does so in general. Symmetric values, which are the ones with
    /// coincidences, often defeat it. A second plan, for a form with random weights, then serves.
    /// </summary>
    private Census? AtThisMember(ref RealCall call)
    {
        if (_isLoaded)
            return _loaded;

        _loaded = Plain(ref call);
        if (_loaded?.Load(_values, call.Cancellation) == false)
        {
            if (!_hasAskedForSeparating && (family.HasSeparatingPlan || call.TryEnter(RealStage.Planning)))
            {
                _separating = family.GetSeparatingPlan(new WorkContext(call.Cancellation)) is { } plan ? new(plan) : null;
                _hasAskedForSeparating = true;
            }

            _loaded = _separating?.Load(_values, call.Cancellation) == true ? _separating : null;
        }

        _isLoaded = true;
        return _loaded;
    }
}
