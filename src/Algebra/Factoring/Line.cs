using Rootsmith.Interpolation;
using Rootsmith.Modular;

namespace Rootsmith.Factoring;

/// <summary>The line Origin + s Direction in the space of the parameters, modulo eight primes.</summary>
/// <param name="Batch">The primes. Lanes that are dropped here are lost for this line only.</param>
/// <param name="Ruler">The values of s to sample at.</param>
/// <param name="Origin">The point at s = 0.</param>
/// <param name="Direction">The step from there to s = 1.</param>
/// <param name="MaxPoints">
/// For the first line, which is random and shows the degrees of everything, the most points that it may take. Null for later lines.
/// </param>
internal sealed record Line(PrimeBatch Batch, Ruler Ruler, Lanes[] Origin, Lanes[] Direction, int? MaxPoints = null)
{
    /// <summary>The refusal for when those points are not enough.</summary>
    public Func<LimitExceededException>? TooManyPoints { get; init; }

    public Lanes[] Point(int node)
    {
        Lanes[] point = [.. Origin];
        LaneProducts.AddMultiple(Batch.Field, point, Direction, Ruler.Nodes(node + 1).Nodes[node]);
        return point;
    }

    /// <summary>Ever more points to try on the first line.</summary>
    /// <exception cref="LimitExceededException">The most that are allowed have been tried.</exception>
    public IEnumerable<int> GrowingCounts()
    {
        for (int count = 8; count < MaxPoints; count += count / 2)
        {
            Batch.Work.Report("finding the degree of the boundary", count);
            yield return count;
        }

        yield return MaxPoints!.Value;
        throw TooManyPoints!();
    }

    /// <summary>The polynomial with these ascending coefficients, in one lane.</summary>
    public ResiduePolynomial InLane(Lanes[] coefficients, int lane)
    {
        // Montgomery form multiplies all coefficients by one constant, which changes no root.
        var residues = new uint[coefficients.Length];
        for (int i = 0; i < residues.Length; i++)
            residues[i] = coefficients[i][lane];
        return new ResiduePolynomial(Batch.FieldOf(lane), residues);
    }

    /// <summary>Horner's rule.</summary>
    public static Lanes Evaluate(LaneField field, ReadOnlySpan<Lanes> coefficients, Lanes point)
    {
        Lanes sum = default;
        for (int i = coefficients.Length - 1; i >= 0; i--)
            sum = field.Add(field.Multiply(sum, point), coefficients[i]);
        return sum;
    }
}
