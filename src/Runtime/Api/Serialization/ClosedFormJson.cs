using System.Text.Json;
using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Language;

namespace Rootsmith.Serialization;

/// <summary>docs/closed-forms.md describes the form.</summary>
internal sealed class ClosedFormJson() : FamilyAnswerJson<ClosedForm>("closed form")
{
    public static ClosedFormJson Instance { get; } = new();

    protected override void WriteMembers(Utf8JsonWriter writer, ClosedForm value)
    {
        bool isProved = value.Certainty != Certainty.Checked;
        WriteSystem(writer, value.System);
        writer.WriteString("variable", value.Variable);
        WritePolynomial(writer, "minimalPolynomial", value.MinimalPolynomial);
        WritePolynomial(writer, "denominator", value.Denominator);
        WritePolynomials(writer, "numerators", value.Formulas.Numerators);
        writer.WriteBoolean("proved", isProved);
        writer.WriteString("checksum", ChecksumOf(value.System, value.Variable, value.Formulas, isProved));
    }

    protected override ClosedForm ReadMembers(JsonElement json, WorkContext work)
    {
        PolynomialSystem system = ReadSystem(json, work);
        string variable = Member(json, "variable").GetString()!;
        bool isProved = Member(json, "proved").GetBoolean();
        var formulas = new ParametricRur(
            ReadPolynomial(json, "minimalPolynomial", work),
            ReadPolynomial(json, "denominator", work),
            ReadPolynomials(json, "numerators", work));
        string checksum = ChecksumOf(system, variable, formulas, isProved);
        RequireChecksum(json, checksum);

        // The checksum shows that this is what was written. Substitution shows that it is right, whatever wrote it.
        ClosedFormPlanner.Check(system.Definition, variable);
        PayForSubstitution(system.Definition, variable, formulas, work);
        ulong seed = Digest.Of(checksum.Select(digit => (BigInteger)digit));
        if (formulas.Numerators.Length != system.Definition.Unknowns.Length + system.Definition.Radicals.Length
            || !formulas.Satisfies(system.Definition, variable, seed, CancellationToken.None))
            throw Damaged("its formulas do not satisfy its equations");
        if (formulas.KeepsRoots(system.Definition))
            return new ClosedForm(system, variable, formulas, isProved ? Certainty.SolutionsProved : Certainty.Checked);

        // These formulas also give the solutions for the other signs of the square roots, so they are computed again.
        ClosedForm chosen = system.ClosedForm(variable);
        return isProved ? chosen.Prove() : chosen;
    }

    // A short text can hold a huge exponent. Each formula, and each term of the equations, takes about one product modulo the minimal
    // polynomial, on vectors of some four residues to a step.
    private void PayForSubstitution(SystemDefinition system, string variable, ParametricRur formulas, WorkContext work)
    {
        Polynomial[] equations = [.. system.Equations, .. system.NonZero];
        Polynomial[] all = [formulas.Minimal, formulas.Denominator, .. formulas.Numerators, .. equations];
        long longest = all.Max(polynomial => polynomial.Degree(variable));
        if (longest > Limits.MaxDegree || equations.Any(equation => equation.TotalDegree > Limits.MaxDegree))
            throw Damaged($"a degree is above {Limits.MaxDegree}, which is the limit");
        long products = formulas.Numerators.Length + equations.Sum(equation => (long)equation.TermCount);
        work.Meter?.Charge(products * (formulas.Minimal.Degree(variable) + 1) * (longest + 1) / 4);
    }

    private static string ChecksumOf(PolynomialSystem system, string variable, ParametricRur formulas, bool isProved)
    {
        Checksum sum = new Checksum().AddSystem(system).Add(isProved ? 1 : 0);
        sum.AddText(variable);
        return sum.Add<Polynomial>([formulas.Minimal, formulas.Denominator, .. formulas.Numerators], sum.AddPolynomial).Finish();
    }
}
