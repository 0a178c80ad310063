using Rootsmith.Language;
using Rootsmith.Model;
using Rootsmith.Plans;
using Statement = Rootsmith.Plans.Statement;

namespace Rootsmith.Emission;

/// <summary>
/// Writes the class that holds the plan for floating point, with its equations and a short elimination as C#. Complex points and
/// numbers of several doubles run from the tables, since their arithmetic hides the cost of reading those.
/// </summary>
internal static class FormulaEmitter
{
    // The JIT does not optimise much longer methods.
    private const int MaxProducts = 1500;

    // A coefficient's formula is shown in a comment if it has at most this many terms.
    private const int MaxShownTerms = 6;

    private const string Lanes = "global::System.Numerics.Vector<double>";

    public static void Write(CodeWriter code, DoublePlan plan, SystemDefinition system, string name)
    {
        EquationFormulas equations = plan.Equations;
        long products = Formulas.Products([.. equations.ValueStatements, .. equations.JacobianStatements]);
        bool hasEquations = products + equations.Formulas.Outputs.Length <= MaxProducts && FormulaWriter.CanWrite(equations.Formulas);
        Formulas? elimination = plan.ShortElimination is { } statements && FormulaWriter.CanWrite(statements) ? statements : null;

        code.Summary("How the system is solved in floating point.");
        code.Line($"private sealed class {name} : {Types.Services}.RealFormulas");
        code.Open();
        code.Line($"public {name}() : base(hasEquations: {Flag(hasEquations)}, hasElimination: {Flag(elimination is not null)}) {{ }}");
        code.Summary($"The tables in format {plan.Version}, as Base64.");
        PlanEmitter.WriteBytes(code, "Stored", PlanEmitter.Base64(plan.Write()), "protected override");
        if (hasEquations)
            WriteEquations(code, equations, [.. system.Parameters, .. system.Unknowns, .. system.Radicals]);
        if (elimination is not null)
            WriteElimination(code, elimination, system.Parameters);
        code.Close();

        static string Flag(bool value) => value ? "true" : "false";
    }

    private static void WriteEquations(CodeWriter code, EquationFormulas equations, string[] inputs)
    {
        var locals = new Identifiers("slots", "values", "jacobian", "one");
        var writer = new FormulaWriter(code, equations.Formulas, locals, "one");
        Dictionary<int, Polynomial> meanings = Meanings(equations.Formulas, inputs);
        int[] outputs = equations.Formulas.Outputs;
        int size = equations.Size;

        code.Summary("The equations, what else is read at a solution, and the Jacobian. Each lane holds one real point.");
        string span = $"global::System.Span<{Lanes}>", slots = $"global::System.ReadOnlySpan<{Lanes}> slots";
        code.List("protected override void Evaluate(", [slots, $"{span} values", $"{span} jacobian"], ",", ")");
        code.Open();
        code.Line($"var one = {Lanes}.One;");
        foreach (int slot in Enumerable.Range(equations.FirstVariable, size).Concat(equations.Coefficients))
        {
            bool isInput = slot < Plan.FirstParameter + inputs.Length;
            string? formula = isInput || !meanings.TryGetValue(slot, out Polynomial? meaning) ? null : Source.Abridge(meaning.ToString());
            writer.Read(slot, isInput ? inputs[slot - Plan.FirstParameter] : $"k{slot}", $"slots[{slot}]", formula);
        }

        code.Gap();
        foreach (Statement statement in equations.ValueStatements)
            writer.Write(statement, Wish(statement.Target));
        for (int i = 0; i < equations.ValueCount; i++)
            code.Line($"values[{i}] = {writer.Value(outputs[i])};");

        code.Gap();
        foreach (Statement statement in equations.JacobianStatements)
            writer.Write(statement, Wish(statement.Target));
        for (int i = 0; i < size * size; i++)
            code.Line($"jacobian[{i}] = {writer.Value(outputs[equations.ValueCount + i])};");
        code.Close();

        // A monomial is named for its factors, as x2_y for x^2*y. An output is named for its place, as f1 or df1_dx.
        string Wish(int slot)
        {
            if (meanings.TryGetValue(slot, out Polynomial? meaning) && meaning.Terms is [{ Coefficient: var factor }] && factor == 1)
                return meaning.ToString().Replace("^", "_").Replace("*", "_");
            int place = Array.IndexOf(outputs, slot), entry = place - equations.ValueCount;
            return entry < 0 ? $"f{place + 1}" : $"df{(entry / size) + 1}_d{inputs[equations.ParameterCount + (entry % size)]}";
        }
    }

    private static void WriteElimination(CodeWriter code, Formulas elimination, string[] parameters)
    {
        var writer = new FormulaWriter(code, elimination, new Identifiers("values", "matrix"), null);
        code.Summary("The recorded elimination. It gives, column by column, a matrix whose eigenvectors approximate the solutions.");
        code.Line("protected override void Eliminate(global::System.ReadOnlySpan<double> values, global::System.Span<double> matrix)");
        code.Open();
        for (int i = 0; i < parameters.Length; i++)
            writer.Read(Plan.FirstParameter + i, parameters[i], $"values[{i}]");

        code.Gap();
        foreach (Statement statement in elimination.Statements)
            writer.Write(statement, $"{(statement.Divides ? "pivot" : "t")}{statement.Target}");

        code.Gap();
        code.Line("matrix.Clear();");
        for (int i = elimination.Outputs.Length - 1; i >= 0; i--)
        {
            if (elimination.Outputs[i] != Plan.Zero)
                code.Line($"matrix[{i}] = {writer.Value(elimination.Outputs[i])};");
        }

        code.Close();
    }

    /// <summary>The polynomial that each slot holds, for those that are short.</summary>
    private static Dictionary<int, Polynomial> Meanings(Formulas formulas, string[] inputs)
    {
        Dictionary<int, Polynomial> meanings = formulas.ConstantValues().ToDictionary(entry => entry.Key, entry => (Polynomial)entry.Value);
        for (int i = 0; i < inputs.Length; i++)
            meanings[Plan.FirstParameter + i] = Polynomial.Variable(inputs[i]);
        foreach (var (target, products, _) in formulas.Statements.Where(statement => statement.Products.Length <= MaxShownTerms))
        {
            if (!Array.TrueForAll(products, pair => meanings.ContainsKey(pair.Left) && meanings.ContainsKey(pair.Right)))
                continue;
            var sum = Polynomial.Sum(Array.ConvertAll(products, pair => meanings[pair.Left] * meanings[pair.Right]));
            if (sum.TermCount <= MaxShownTerms)
                meanings[target] = sum;
        }

        return meanings;
    }
}
