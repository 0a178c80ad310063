using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Shortcuts for a basis in shape position: the standard monomials are the powers 1, t, ..., t^(d - 1) of one variable, as they are for
/// one equation in one unknown. The polynomial of t can then be read off, where the general method would take some 10 d² products.
/// </summary>
internal static class ShapePosition
{
    // With fewer solutions the general method takes only microseconds.
    private const int MinSize = 32;

    /// <summary>
    /// The number of values that the form takes, or null unless the basis is in shape position and the form a multiple of t.
    /// </summary>
    public static int? TryCountValues(Quotient quotient, int[] form, WorkMeter meter)
    {
        PrimeField field = quotient.Recording.Field;
        if (!Applies(quotient, form, out int t) || field.Residue(form[t]) == 0)
            return null;

        SparsePolynomial power = quotient.Recording.NormalForms([FirstPowerOutside(quotient, t)], meter)[0];
        var f = new uint[quotient.Size + 1];
        f[quotient.Size] = 1;
        for (int i = 0; i < power.Monomials.Length; i++)
            f[quotient.IndexOf(power.Monomials[i])] = field.Negate(power.Coefficients[i]);
        meter.Charge((long)quotient.Size * power.Monomials.Length);
        return new ResiduePolynomial(field, f).CountDistinctRoots(meter.Context.Cancellation);
    }

    /// <summary>
    /// The plan, or null unless the basis is in shape position, t is the separating element, and all solutions are simple.
    /// </summary>
    public static SolvingPlan? TryCompile(Ideal ideal, Quotient quotient, Separation separation, WorkMeter meter)
    {
        int size = quotient.Size;
        if (separation.Count != size || !Applies(quotient, separation.Element, out int t) || separation.Element[t] != 1)
            return null;

        Recording recording = quotient.Recording;
        IEnumerable<Multiple> coordinates = ideal.Coordinates.Select(g => new Multiple(MonomialTable.One, recording.Introduce(g)));
        SparsePolynomial[] wanted = recording.NormalForms([FirstPowerOutside(quotient, t), .. coordinates], meter);
        var (builder, slots) = RecordCompiler.Compile(ideal, recording, wanted, guarded: recording.Basis, meter);
        SlotRow[] rows = [.. wanted.Select((form, i) => new SlotRow(Array.ConvertAll(form.Monomials, quotient.IndexOf), slots[i]))];
        int target = builder.Allocate((long)size * rows.Length);
        builder.Add(new ShapeStep(rows, size, target));
        Plan program = builder.Build([.. Enumerable.Range(target, size * rows.Length)]);
        return new SolvingPlan(ideal.Signature, program, 0, size, size, separation.Form, ideal.Seed);
    }

    // The quotient lists its monomials in preorder, so the index of each is then its power of t.
    private static bool Applies(Quotient quotient, int[] form, out int t)
    {
        t = Array.FindIndex(form, weight => weight != 0);
        return quotient.Size >= MinSize && t == Array.FindLastIndex(form, weight => weight != 0)
            && quotient.StandardVariables.SequenceEqual([t]);
    }

    private static Multiple FirstPowerOutside(Quotient quotient, int t) =>
        new(quotient.Monomials[quotient.Size - 1].Monomial, quotient.Recording.Introduce(ParametricPolynomial.Linear([.. new int[t], 1])));
}
