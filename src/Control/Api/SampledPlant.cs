using System.Text.Json.Serialization;

namespace Rootsmith.Control;

/// <summary>The discrete plant x[t+1] = A x[t] + B u[t]. The arrays are new, and belong to the caller.</summary>
[JsonConverter(typeof(ControlJsonConverter))]
public sealed class SampledPlant
{
    internal SampledPlant(double[,] a, double[,] b) => (A, B) = (a, b);

    /// <summary>exp(A dt), n by n.</summary>
    public double[,] A { get; }

    /// <summary>The integral of exp(A t) B over one sample, n by m.</summary>
    public double[,] B { get; }

    /// <summary>Allows <c>var (a, b) = Sampling.ZeroOrderHold(...)</c>.</summary>
    public void Deconstruct(out double[,] a, out double[,] b) => (a, b) = (A, B);
}
