using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

/// <summary>Makes state-space models.</summary>
internal static class Models
{
    public static StateSpace Ratio(double[] numerator, double[] denominator, double? sampleTime = null) => (sampleTime is { } time
        ? TransferFunction.Discrete(numerator, denominator, time)
        : TransferFunction.Continuous(numerator, denominator)).ToStateSpace();

    public static StateSpace Gain(params double[][] rows) => StateSpace.Gain(Rows(rows));

    /// <summary>The models side by side, each with its own input and output.</summary>
    public static StateSpace Apart(params StateSpace[] parts) =>
        new(parts.Select(part => part.System).Aggregate((all, next) => all.Append(next)), StateSpace.SharedTime(parts));

    /// <summary>Its poles lie within about 0.6 of -shift.</summary>
    public static StateSpace Model(this Random random, int n, int inputs, int outputs, double shift, double feedthrough = 0)
    {
        double Next(int i, int j) => 2 * random.NextDouble() - 1;
        return StateSpace.Continuous(
            Square(n, (i, j) => Next(i, j) / Math.Sqrt(n) - (i == j ? shift : 0)), Matrix(n, inputs, Next), Matrix(outputs, n, Next),
            Matrix(outputs, inputs, (i, j) => feedthrough * Next(i, j)));
    }

    /// <summary>The same model with state i in units of 2^exponent(i), which changes no figure.</summary>
    public static StateSpace InUnits(this StateSpace model, Func<int, int> exponent)
    {
        double[,] to = Square(model.Order, (i, j) => i == j ? Math.ScaleB(1, exponent(i)) : 0);
        double[,] from = Square(model.Order, (i, j) => i == j ? Math.ScaleB(1, -exponent(i)) : 0);
        var (a, b, c) = (to.Times(model.GetA()).Times(from), to.Times(model.GetB()), model.GetC().Times(from));
        return model.SampleTime is { } time
            ? StateSpace.Discrete(a, b, c, model.GetD(), time) : StateSpace.Continuous(a, b, c, model.GetD());
    }
}
