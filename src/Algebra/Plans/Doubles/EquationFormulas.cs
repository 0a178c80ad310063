namespace Rootsmith.Plans;

/// <summary>
/// A square system, its Jacobian, and the polynomials that are read at its solutions. The inputs are the parameters and then the
/// variables. The outputs are the values, in the order of the counts below, and then the Jacobian row by row.
/// </summary>
internal sealed class EquationFormulas
{
    /// <param name="formulas">The program.</param>
    /// <param name="degrees">The degree of each equation in the variables.</param>
    /// <param name="degree">The highest degree of any value in the variables.</param>
    /// <param name="counts">The values that follow the equations.</param>
    /// <param name="stages">The stages, if the system is triangular.</param>
    public EquationFormulas(Formulas formulas, int[] degrees, int degree, ValueCounts counts, TriangleStage[]? stages = null)
    {
        (Formulas, Degrees, Degree, Counts, Stages) = (formulas, degrees, degree, counts, stages ?? []);
        var varies = new bool[formulas.SlotCount];
        varies.AsSpan(FirstVariable, Size).Fill(true);
        foreach (Statement statement in formulas.Statements)
            varies[statement.Target] = Array.Exists(statement.Products, pair => varies[pair.Left] || varies[pair.Right]);

        CoefficientStatements = Array.FindAll(formulas.Statements, statement => !varies[statement.Target]);
        ValueStatements = Array.FindAll(formulas.NeededFor(formulas.Outputs.Take(ValueCount)), statement => varies[statement.Target]);
        HashSet<int> known = [.. ValueStatements.Select(statement => statement.Target)];
        JacobianStatements = Array.FindAll(formulas.Statements, statement => varies[statement.Target] && !known.Contains(statement.Target));

        Dictionary<int, BigInteger> constants = formulas.ConstantValues();
        Coefficients = [.. ValueStatements.Concat(JacobianStatements)
            .SelectMany(statement => statement.Products.SelectMany(pair => new[] { pair.Left, pair.Right }))
            .Concat(formulas.Outputs)
            .Where(slot => !varies[slot] && !constants.ContainsKey(slot))
            .Distinct()
            .OrderBy(slot => slot)];
    }

    public Formulas Formulas { get; }

    public int[] Degrees { get; }

    public int Degree { get; }

    public ValueCounts Counts { get; }

    /// <summary>None unless the system is triangular.</summary>
    public TriangleStage[] Stages { get; }

    /// <summary>The number of equations, and of variables.</summary>
    public int Size => Degrees.Length;

    public int ParameterCount => Formulas.InputCount - Size;

    public int FirstVariable => Plan.FirstParameter + ParameterCount;

    public int ValueCount => Formulas.Outputs.Length - (Size * Size);

    /// <summary>What depends on the parameters alone, and so is computed once for all solutions.</summary>
    public Statement[] CoefficientStatements { get; }

    public Statement[] ValueStatements { get; }

    /// <summary>What the Jacobian needs beyond <see cref="ValueStatements"/>.</summary>
    public Statement[] JacobianStatements { get; }

    /// <summary>The slots that carry the parameters into the other statements, ascending.</summary>
    public int[] Coefficients { get; }

    /// <summary>The product of the degrees, which bounds the isolated solutions. It stops growing at <see cref="int.MaxValue"/>.</summary>
    public int BezoutNumber => Bezout(Degrees);

    public static int Bezout(IEnumerable<int> degrees) =>
        (int)degrees.Aggregate(1L, (product, degree) => Math.Min(product * Math.Max(degree, 0), int.MaxValue));

    public EquationFormulas WithStages(TriangleStage[] stages) => new(Formulas, Degrees, Degree, Counts, stages);

    /// <summary>What the values of a stage's equations need, and their derivatives by its variables, beyond the coefficients.</summary>
    public Statement[] StatementsOf(TriangleStage stage)
    {
        var derivatives = stage.Variables.SelectMany(row => stage.Variables.Select(column => ValueCount + (row * Size) + column));
        HashSet<int> known = [.. CoefficientStatements.Select(statement => statement.Target)];
        return Array.FindAll(
            Formulas.NeededFor(stage.Variables.Concat(derivatives).Select(output => Formulas.Outputs[output])),
            statement => !known.Contains(statement.Target));
    }

    public static EquationFormulas Read(PlanReader reader) =>
        new(Formulas.Read(reader), reader.Ints(), reader.Int(), new(reader.Int(), reader.Int(), reader.Int(), reader.Int()));

    public void Write(PlanWriter writer)
    {
        Formulas.Write(writer);
        writer.Ints(Degrees);
        writer.Fields(Degree, Counts.Selecting, Counts.NonZero, Counts.Extra, Counts.SyzygySize);
    }
}

/// <summary>How many values of each kind follow the equations.</summary>
/// <param name="Selecting">The sides of the inequalities, and the coefficients of the other conditions.</param>
/// <param name="NonZero">The polynomials that must not vanish at a solution.</param>
/// <param name="Extra">Equations outside the square system, which rule out some of its solutions.</param>
/// <param name="SyzygySize">
/// The order of a matrix H, given row by row, such that H e = 0 wherever the square system holds, for the vector e of all the equations
/// outside it. Where H is invertible they hold too.
/// </param>
internal readonly record struct ValueCounts(int Selecting, int NonZero, int Extra, int SyzygySize);
