using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>
/// Finds the changes of sign of the variables that keep or negate each value of a square system, such as (x, y) to (-x, -y) for
/// x² + y² = a and x y = b. They map solutions to solutions, so only one of each set of images needs to be found and proved.
/// </summary>
internal static class SignChanges
{
    /// <summary>Changes that generate all others. Each tells which discs of a box it negates: variables, then selecting values.</summary>
    public static bool[][] Of(EquationFormulas equations)
    {
        // A set of variables is held as bits. A slot's set has the variables that its first term holds to an odd power.
        var odd = new BigInteger[equations.Formulas.SlotCount];
        List<BigInteger> changes = [];
        for (int i = 0; i < equations.Size; i++)
            changes.Add(odd[equations.FirstVariable + i] = BigInteger.One << i);
        foreach (var (target, products, _) in equations.ValueStatements)
        {
            odd[target] = odd[products[0].Left] ^ odd[products[0].Right];
            foreach (var (left, right) in products)
                Restrict(changes, odd[target] ^ odd[left] ^ odd[right]);
        }

        // The matrix that implies the other equations stays invertible if its rows change sign as wholes.
        int[] outputs = equations.Formulas.Outputs;
        for (int order = equations.Counts.SyzygySize, row = 1; row <= order; row++)
        {
            int[] entries = Array.FindAll(outputs.AsSpan(equations.ValueCount - (row * order), order).ToArray(), slot => slot != Plan.Zero);
            foreach (int entry in entries)
                Restrict(changes, odd[entry] ^ odd[entries[0]]);
        }

        int[] discs =
            [.. Enumerable.Range(equations.FirstVariable, equations.Size), .. outputs.AsSpan(equations.Size, equations.Counts.Selecting)];
        return [.. changes.Select(change => Array.ConvertAll(discs, slot => Negates(change, odd[slot])))];
    }

    private static bool Negates(BigInteger change, BigInteger odd) => !BigInteger.PopCount(change & odd).IsEven;

    /// <summary>One step of Gaussian elimination modulo 2: leaves generators of the changes that keep a monomial.</summary>
    private static void Restrict(List<BigInteger> changes, BigInteger odd)
    {
        BigInteger pivot = 0;
        for (int i = changes.Count - 1; i >= 0; i--)
        {
            if (!Negates(changes[i], odd))
                continue;
            if (pivot.IsZero)
            {
                pivot = changes[i];
                changes.RemoveAt(i);
            }
            else
            {
                changes[i] ^= pivot;
            }
        }
    }
}
