using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The kernel that runs statements without divisions from a table, in any arithmetic on lanes.</summary>
internal sealed class FormulaCode
{
    // For each statement: its target, its number of products, and the two slots of each product. A slot is stored as the offset
    // that it has among single vectors, which saves the loop a shift for each operand.
    private readonly int[] _code;
    private readonly int _slotCount;

    public FormulaCode(Statement[] statements, int slotCount)
    {
        List<int> code = [];
        foreach (var (target, products, divides) in statements)
        {
            Invariants.Assert(!divides && products.Length > 0);
            code.AddRange(Slot(target), products.Length);
            foreach (var (left, right) in products)
                code.AddRange(Slot(left), Slot(right));
        }

        (_code, _slotCount) = ([.. code], slotCount);

        // The loop below does not check its indices.
        int Slot(int slot) => (uint)slot < slotCount
            ? checked(slot * Vector<byte>.Count)
            : throw new InvalidDataException("A formula names a slot that it lacks.");
    }

    /// <summary>Slots that hold the constants of these formulas.</summary>
    public static SimdArray<T> Slots<T>(Formulas formulas)
        where T : unmanaged, ISimdSum<T>
    {
        var slots = new SimdArray<T>(formulas.SlotCount);
        foreach (var (slot, value) in formulas.ConstantValues())
            slots.Span[slot] = T.FromInteger(value);
        return slots;
    }

    [MethodImpl(Kernel.Hot)]
    public void Run<T>(SimdArray<T> memory)
        where T : unmanaged, ISimdSum<T>
    {
        Invariants.Assert(memory.Length >= _slotCount && Unsafe.SizeOf<T>() % Vector<byte>.Count == 0);
        ref T slots = ref memory.First;
        ref uint next = ref Unsafe.As<int, uint>(ref MemoryMarshal.GetArrayDataReference(_code));
        ref uint last = ref Unsafe.Add(ref next, _code.Length);
        while (Unsafe.IsAddressLessThan(ref next, ref last))
        {
            uint target = next, count = Unsafe.Add(ref next, 1);
            T sum = T.Product(At(ref slots, Unsafe.Add(ref next, 2)), At(ref slots, Unsafe.Add(ref next, 3)));
            for (next = ref Unsafe.Add(ref next, 4); --count != 0; next = ref Unsafe.Add(ref next, 2))
                sum = T.AddProduct(sum, At(ref slots, next), At(ref slots, Unsafe.Add(ref next, 1)));
            At(ref slots, target) = T.Complete(sum);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static ref T At<T>(ref T slots, uint offset) =>
        ref Unsafe.AddByteOffset(ref slots, offset * (nuint)(Unsafe.SizeOf<T>() / Vector<byte>.Count));
}
