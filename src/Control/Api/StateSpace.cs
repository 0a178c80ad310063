using System.Text.Json.Serialization;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// A linear model whose state moves by A x + B u and whose output is C x + D u. It is immutable. Connections are exact and keep every
/// state, so nothing is rounded between the matrices given and a verdict, and every figure is within one unit in the last place.
/// </summary>
[JsonConverter(typeof(ControlJsonConverter))]
public sealed partial class StateSpace
{
    internal StateSpace(Realization<Fraction> system, double? sampleTime)
    {
        if (Math.Max(system.Order, Math.Max(system.Inputs, system.Outputs)) > Check.MaxOrder)
            throw Refusal.TooLarge($"The number of {(system.Order > Check.MaxOrder ? "states" : "inputs or outputs")}", Check.MaxOrder);
        if (sampleTime is { } time)
            Check.SampleTime(time, nameof(sampleTime));
        (System, SampleTime) = (system, sampleTime);
    }

    /// <summary>The number of states.</summary>
    public int Order => System.Order;

    /// <summary>The number of inputs.</summary>
    public int Inputs => System.Inputs;

    /// <summary>The number of outputs.</summary>
    public int Outputs => System.Outputs;

    /// <summary>In seconds, or null in continuous time. A model with no states can be connected to one of any sample time.</summary>
    public double? SampleTime { get; }

    internal Realization<Fraction> System { get; }

    /// <summary>The part from one input to one output, with all the states.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such output or input.</exception>
    public StateSpace this[int output, int input]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(output);
            ArgumentOutOfRangeException.ThrowIfNegative(input);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(output, Outputs);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(input, Inputs);
            return new(System.Part(output..(output + 1), input..(input + 1)), SampleTime);
        }
    }

    /// <summary>The model dx/dt = A x + B u, y = C x + D u.</summary>
    /// <param name="a">A, n by n.</param>
    /// <param name="b">B, n by m.</param>
    /// <param name="c">C, p by n.</param>
    /// <param name="d">D, p by m, or null for zero.</param>
    /// <exception cref="InvalidInputException">A size or a number is not valid.</exception>
    /// <exception cref="LimitExceededException">There are more than 256 states, inputs or outputs.</exception>
    public static StateSpace Continuous(double[,] a, double[,] b, double[,] c, double[,]? d = null) => new(Read(a, b, c, d), null);

    /// <summary>The model x[t+1] = A x + B u, y = C x + D u.</summary>
    /// <param name="a">A, n by n.</param>
    /// <param name="b">B, n by m.</param>
    /// <param name="c">C, p by n.</param>
    /// <param name="d">D, p by m, or null for zero.</param>
    /// <param name="sampleTime">In seconds, and positive.</param>
    /// <inheritdoc cref="Continuous" path="/exception"/>
    public static StateSpace Discrete(double[,] a, double[,] b, double[,] c, double[,]? d, double sampleTime) =>
        new(Read(a, b, c, d), sampleTime);

    /// <summary>The model x[t+1] = A x + B u, y = C x.</summary>
    /// <inheritdoc cref="Continuous" path="/exception"/>
    public static StateSpace Discrete(double[,] a, double[,] b, double[,] c, double sampleTime) => Discrete(a, b, c, null, sampleTime);

    /// <summary>The model y = D u, which has no states.</summary>
    /// <inheritdoc cref="Continuous" path="/exception"/>
    public static StateSpace Gain(double[,] d)
    {
        ArgumentNullException.ThrowIfNull(d);
        return Continuous(new double[0, 0], new double[0, d.GetLength(1)], new double[d.GetLength(0), 0], d);
    }

    /// <summary>The series connection in which h comes first, as in a product of matrices.</summary>
    /// <exception cref="InvalidInputException">The sizes or the sample times do not fit.</exception>
    public static StateSpace operator *(StateSpace g, StateSpace h)
    {
        ArgumentNullException.ThrowIfNull(g);
        ArgumentNullException.ThrowIfNull(h);
        return g.Inputs == h.Outputs
            ? new(g.System.After(h.System), SharedTime(g, h))
            : throw Refusal.Size($"In g * h the outputs of h drive g, but h has {h.Outputs} outputs and g has {g.Inputs} inputs.");
    }

    /// <summary>The model with its outputs multiplied by a number.</summary>
    public static StateSpace operator *(double gain, StateSpace g)
    {
        ArgumentNullException.ThrowIfNull(g);
        Fraction factor = double.IsFinite(gain) ? Fraction.From(gain) : throw Refusal.NotFinite(nameof(gain), gain);
        return new(g.System with { C = factor * g.System.C, D = factor * g.System.D }, g.SampleTime);
    }

    /// <summary>The parallel connection, in which both get the same input and their outputs are added.</summary>
    /// <exception cref="InvalidInputException">The sizes or the sample times differ.</exception>
    public static StateSpace operator +(StateSpace g, StateSpace h)
    {
        ArgumentNullException.ThrowIfNull(g);
        ArgumentNullException.ThrowIfNull(h);
        return (g.Outputs, g.Inputs) == (h.Outputs, h.Inputs)
            ? new(g.System.Plus(h.System), SharedTime(g, h))
            : throw Refusal.Size($"Models in parallel must have the same size, but one has {g.Size} and the other {h.Size}.");
    }

    /// <summary>The model with the sign of its outputs changed.</summary>
    public static StateSpace operator -(StateSpace g) => -1 * g;

    /// <summary>g + -h.</summary>
    public static StateSpace operator -(StateSpace g, StateSpace h) => g + -h;

    /// <summary>The loop from r to y, where this model gets the input r - h y.</summary>
    /// <param name="h">The model in the feedback path, or null for the identity.</param>
    /// <exception cref="InvalidInputException">
    /// The sizes or the sample times do not fit, or the feedthroughs leave the input undetermined.
    /// </exception>
    public StateSpace Feedback(StateSpace? h = null)
    {
        h ??= new(new(Block<Fraction>.Identity(Outputs)), null);
        if ((h.Outputs, h.Inputs) != (Inputs, Outputs))
            throw Refusal.Size($"The model has {Size}, so its feedback path must have the reverse, but that has {h.Size}.");
        return new(System.Feedback(h.System, 0, default) ?? throw Refusal.AlgebraicLoop(), SharedTime(this, h));
    }

    /// <summary>
    /// The loop with a controller u = K y, with no change of sign, where y is the last outputs and u the last inputs. It keeps the other
    /// inputs and outputs, of which there may be none.
    /// </summary>
    /// <inheritdoc cref="Feedback" path="/exception"/>
    public StateSpace Close(StateSpace controller)
    {
        ArgumentNullException.ThrowIfNull(controller);
        if (controller.Inputs > Outputs || controller.Outputs > Inputs)
            throw Refusal.Size($"The controller has {controller.Size}, which is more than a plant with {Size} can serve.");
        return new(System.Close(controller.System, 0, default) ?? throw Refusal.AlgebraicLoop(), SharedTime(this, controller));
    }

    /// <summary>The model without the states that the inputs do not reach at all, or that the outputs do not see at all.</summary>
    public StateSpace Minimal(CancellationToken cancellationToken = default) =>
        new(Structure.Minimal(System, cancellationToken), SampleTime);

    /// <summary>The discrete model for inputs that are held between samples. Its A and B are doubles within one ulp.</summary>
    /// <exception cref="InvalidInputException">The model is discrete already, or the sample time is not valid.</exception>
    /// <exception cref="LimitExceededException">An entry is too large for a double.</exception>
    public StateSpace Sample(double dt, CancellationToken cancellationToken = default)
    {
        Check.SampleTime(dt, nameof(dt));
        if (SampleTime is { } time && Order > 0)
            throw Refusal.SampledTwice(time);

        // The exponential needs a column to integrate.
        Block<Fraction> source = Inputs == 0 ? Block<Fraction>.Zero(Order, 1) : System.B;
        double[] a = new double[Order * Order], b = new double[source.Entries.Length];
        if (Order > 0)
            Exponential.Hold(System.A, source, dt, a, b, cancellationToken);
        return new(System with { A = Block.Exact(a, Order, Order), B = Block.Exact(b.AsSpan(0, Order * Inputs), Order, Inputs) }, dt);
    }

    /// <summary>
    /// A copy of A. An entry of a connected model that no double holds is rounded to the nearest, here and in B, C and D.
    /// </summary>
    public double[,] GetA() => Rounded(System.A);

    /// <summary>A copy of B.</summary>
    public double[,] GetB() => Rounded(System.B);

    /// <summary>A copy of C.</summary>
    public double[,] GetC() => Rounded(System.C);

    /// <summary>A copy of D.</summary>
    public double[,] GetD() => Rounded(System.D);

    /// <summary>The size, the kind of time and the four matrices, to six digits.</summary>
    public override string ToString() => ModelText.Of(System, Size, SampleTime);

    /// <summary>The sample time of the models that have states, or if there are none, the first that any has.</summary>
    internal static double? SharedTime(params StateSpace?[] models) =>
        models.Where(model => model?.Order > 0).Select(model => model!.SampleTime).Distinct().ToArray() switch
        {
            [] => models.Select(model => model?.SampleTime).FirstOrDefault(time => time is not null),
            [var only] => only,
            var times => throw Refusal.MixedTimes(ModelText.Time(times[0]), ModelText.Time(times[1])),
        };

    private string Size => $"{ModelText.Count(Inputs, "input")} and {ModelText.Count(Outputs, "output")}";

    private static Realization<Fraction> Read(double[,] a, double[,] b, double[,] c, double[,]? d)
    {
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        Check.Square(a, nameof(a));
        int n = a.GetLength(0), m = b.GetLength(1), p = c.GetLength(0);
        return new(
            Exact(a, n, n, nameof(a), "square"),
            Exact(b, n, m, nameof(b), "a row for each state of a"),
            Exact(c, p, n, nameof(c), "a column for each state of a"),
            d is null ? Block<Fraction>.Zero(p, m) : Exact(d, p, m, nameof(d), "the rows of c by the columns of b"));

        static Block<Fraction> Exact(double[,] matrix, int rows, int columns, string name, string reason)
        {
            Check.Finite(Check.Shaped(matrix, rows, columns, name, reason), name, columns);
            return Block.Exact(Dense.Entries(matrix), rows, columns);
        }
    }

    private static double[,] Rounded(Block<Fraction> block)
    {
        double[,] matrix = new double[block.Rows, block.Columns];
        Array.ConvertAll(block.Entries, entry => entry.Round()).CopyTo(Dense.Entries(matrix));
        return matrix;
    }
}
