using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.CompilerServices;

/// <summary>The statements of a plan, as generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void PlanStatements(PlanFrame frame);

/// <summary>What generated statements work on: numbered slots, each with a residue modulo eight primes. It is not for direct use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct PlanFrame
{
    private readonly PlanMachine _machine;
    private readonly LaneField _field;
    private readonly Span<Lanes> _slots;

    internal PlanFrame(PlanMachine machine)
    {
        (_machine, _field) = (machine, machine.Field);
        _slots = machine.Slots;
    }

    /// <summary>The product of two slots, not yet reduced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ProductSum Product(int left, int right)
    {
        LaneSum sum = default;
        sum.Add(_slots[left], _slots[right]);
        return new ProductSum(sum);
    }

    /// <summary>Reduces a sum of at most 256 products into a slot.</summary>
    public void Set(int slot, ProductSum sum) => _slots[slot] = _field.Reduce(sum.Value);

    /// <summary>Sets a slot to -1 over a sum, and drops the primes at which the sum is zero.</summary>
    public void SetNegatedInverse(int slot, ProductSum sum) => _slots[slot] = _field.Negate(_machine.Invert(_field.Reduce(sum.Value)));
}
