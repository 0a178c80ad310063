namespace Rootsmith.Modular;

/// <summary>Modulo a prime of the form 4k + 1, sqrt(-1) is an ordinary residue: 2^2 = -1 modulo 5.</summary>
internal static class ImaginaryUnit
{
    public static bool ExistsModulo(uint prime) => prime % 4 == 1;

    /// <summary>One of the two roots of -1. The prime must have them.</summary>
    public static uint In(PrimeField field)
    {
        // A residue that is no square has -1 as its power (p - 1) / 2, and half of all residues are such.
        for (uint residue = 2; ; residue++)
        {
            uint root = field.Power(residue, field.Prime / 4);
            if (field.Multiply(root, root) != 1)
                return root;
        }
    }

    /// <summary>The same in each lane, in Montgomery form.</summary>
    public static Lanes In(LaneField field)
    {
        Lanes roots = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            roots[lane] = In(new PrimeField(field.Primes[lane]));
        return field.FromPlain(roots);
    }
}
