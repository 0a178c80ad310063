using System.Globalization;
using Rootsmith.Model;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Emission;

/// <summary>Writes the statements of a small plan as C#.</summary>
internal static class StatementEmitter
{
    public static void Write(CodeWriter code, Statement[] statements, Plan plan, string[] parameters)
    {
        var locals = new Identifiers(parameters);
        string frame = locals.Claim("f");
        var inputs = new SortedDictionary<int, (string Name, string Remark)>();
        HashSet<int> read = [.. statements.SelectMany(Products).SelectMany(pair => new[] { pair.Left, pair.Right })];
        PlanConstant[] constants = [new(Plan.Zero, 0), new(Plan.One, 1), new(Plan.MinusOne, -1), .. plan.Constants];
        foreach (var (slot, value) in constants.Where(constant => read.Contains(constant.Slot)))
        {
            // A short constant is named for its value, and a long one for its slot.
            string digits = value.ToString(CultureInfo.InvariantCulture);
            inputs[slot] = digits.Length <= 12
                ? (locals.Claim(value.Sign < 0 ? $"Minus{digits.Substring(1)}" : $"Plus{digits}"), "")
                : (locals.Claim($"Constant{slot}"), $" // {Language.Source.Abridge(digits)}");
        }

        foreach (int i in Enumerable.Range(0, parameters.Length).Where(i => read.Contains(Plan.FirstParameter + i)))
            inputs[Plan.FirstParameter + i] = (Identifiers.Escape(parameters[i]), "");

        code.Summary("The plan's first step, on eight primes at once. Every operand is the number of a slot.");
        code.Line($"private static void Statements({Types.Services}.PlanFrame {frame})");
        code.Open();
        code.Line("// The slots that hold the constants and the parameters.");
        foreach (var input in inputs)
            code.Line($"const int {input.Value.Name} = {input.Key};{input.Value.Remark}");
        code.Gap();
        foreach (Statement statement in statements)
        {
            string[] products = [.. Products(statement).Select(pair => $"{frame}.Product({Slot(pair.Left)}, {Slot(pair.Right)})")];
            code.List($"{frame}.{(statement.Divides ? "SetNegatedInverse" : "Set")}({statement.Target}, ", products, " +", ");");
        }

        code.Close();

        string Slot(int slot) => inputs.TryGetValue(slot, out var input) ? input.Name : slot.ToString(CultureInfo.InvariantCulture);
    }

    private static FactorPair[] Products(Statement statement) =>
        statement.Products is [] ? [new(Plan.Zero, Plan.Zero)] : statement.Products;
}
