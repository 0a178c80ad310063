using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Plans;

/// <summary>
/// Runs a small plan on symbols, to get single statements. Small constants are folded, repeated statements are shared, and all
/// that no output and no guard depends on drops out. A value is a slot that the plan starts with, or else a statement or a
/// new constant, numbered from the plan's last slot on.
/// </summary>
internal sealed class Unroller
{
    private readonly Plan _plan;
    private readonly int[] _values;
    private readonly List<Statement> _statements = [];
    private readonly Dictionary<int[], int> _shared = new(ExponentComparer.Instance);
    private readonly Dictionary<int, BigInteger> _constants = new() { [Plan.Zero] = 0, [Plan.One] = 1, [Plan.MinusOne] = -1 };
    private readonly Dictionary<BigInteger, int> _constantValues = [];
    private readonly Dictionary<int, int> _negated = [];
    private int _valueCount;

    private Unroller(Plan plan)
    {
        (_plan, _values, _valueCount) = (plan, [.. Enumerable.Range(0, plan.SlotCount)], plan.SlotCount);
        foreach (var (slot, value) in plan.Constants)
            _constants[slot] = value;
        foreach (var constant in _constants)
            _constantValues[constant.Value] = constant.Key;
    }

    /// <summary>The value that a slot holds now.</summary>
    public int this[int slot]
    {
        get => _values[slot];
        set => _values[slot] = value;
    }

    /// <summary>A builder that holds the plan as statements, and the slots of its outputs there.</summary>
    public static (PlanBuilder Builder, int[] Outputs) Unroll(Plan plan)
    {
        var unroller = new Unroller(plan);
        foreach (IUnrollable step in plan.Steps.Cast<IUnrollable>())
            step.Unroll(unroller);
        return unroller.Rebuild();
    }

    public int Product(int left, int right) => Sum([new FactorPair(left, right)]);

    public int Sum(IEnumerable<FactorPair> products)
    {
        FactorPair[] kept = [.. products
            .Select(pair => pair.Left <= pair.Right ? pair : new FactorPair(pair.Right, pair.Left))
            .Where(pair => pair.Left != Plan.Zero)];
        if (kept is [{ Left: Plan.One } only])
            return only.Right;
        if (kept is [{ Left: Plan.MinusOne } negation] && _negated.TryGetValue(negation.Right, out int original))
            return original;

        BigInteger total = 0;
        foreach (var (left, right) in kept)
        {
            if (!_constants.TryGetValue(left, out BigInteger first) || !_constants.TryGetValue(right, out BigInteger second))
                return Define(kept, divides: false);
            total += first * second;
        }

        // A constant is reduced anew for each batch of primes. For one beyond 31 bits, computing it from short ones is cheaper.
        if (_constantValues.TryGetValue(total, out int known))
            return known;
        if (BigInteger.Abs(total) > int.MaxValue)
            return Define(kept, divides: false);
        _constants[_valueCount] = total;
        return _constantValues[total] = _valueCount++;
    }

    public int NegatedInverse(int value) => value switch
    {
        Plan.One => Plan.MinusOne,
        Plan.MinusOne => Plan.One,
        _ => Define([new FactorPair(Plan.One, value)], divides: true),
    };

    private int Define(FactorPair[] products, bool divides)
    {
        int[] key = [divides ? 1 : 0, .. products.SelectMany(pair => new[] { pair.Left, pair.Right })];
        if (!_shared.TryGetValue(key, out int value))
            _statements.Add(new Statement(value = _shared[key] = _valueCount++, products, divides));
        if (!divides && products is [{ Left: Plan.MinusOne } negation])
            _negated[value] = negation.Right;
        return value;
    }

    private (PlanBuilder, int[]) Rebuild()
    {
        var live = new bool[_valueCount];
        foreach (int output in _plan.Outputs)
            live[_values[output]] = true;
        for (int i = _statements.Count - 1; i >= 0; i--)
        {
            if (!(live[_statements[i].Target] |= _statements[i].Divides))
                continue;
            foreach (var (left, right) in _statements[i].Products)
                live[left] = live[right] = true;
        }

        var builder = new PlanBuilder(_plan.ParameterCount);
        int[] slots = [.. Enumerable.Range(0, live.Length)];
        foreach (int value in _constants.Keys.Where(value => live[value]).OrderBy(value => value))
            slots[value] = builder.Constant(_constants[value]);
        foreach (var (target, products, divides) in _statements.Where(statement => live[statement.Target]))
            slots[target] = builder.Add(Array.ConvertAll(products, pair => new FactorPair(slots[pair.Left], slots[pair.Right])), divides);
        return (builder, Array.ConvertAll(_plan.Outputs, output => slots[_values[output]]));
    }
}
