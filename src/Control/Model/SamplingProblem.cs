using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>A continuous model and its sample time. The source is the input matrix B, or the intensity W of a noise.</summary>
internal sealed record SamplingProblem(double[] A, double[] Source, double Step, bool IsNoise, CancellationToken Cancellation)
{
    public int Order { get; } = (int)Math.Sqrt(A.Length);

    /// <summary>The matrices, if their entries are not all doubles.</summary>
    public (Block<Fraction> A, Block<Fraction> Source)? Exact { get; init; }

    /// <summary>The entries of the exponential, and of its integral with the source, that may be other than zero.</summary>
    public void FindPatterns(out Pattern reach, out Pattern driven)
    {
        Workspace heap = default;
        reach = Pattern.Of(A, Order, Order, ref heap);
        driven = Pattern.Of(Source, Order, Source.Length / Order, ref heap);
        reach.AddPowers();
        if (IsNoise)
        {
            driven.AddTranspose(driven);
            driven.AddProduct(reach, driven);
            driven.AddTranspose(driven);
        }

        driven.AddProduct(reach, driven);
        if (IsNoise)
            driven.AddTranspose(driven);
    }
}
