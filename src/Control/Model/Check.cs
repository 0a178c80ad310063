using Rootsmith.AlgebraicNumbers;
using Rootsmith.Control.Errors;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>Refuses input that is malformed, before any work is done on it.</summary>
internal static class Check
{
    public const int MaxDegree = 1024, MaxOrder = 256;

    // Per state, and relative to the largest entry: what forming Cᵀ C or Tᵀ Q T in doubles may cost.
    private const double Rounding = 128 * DoubleBall.Unit;

    /// <summary>The coefficients without the zeros at the top.</summary>
    public static ReadOnlySpan<double> Polynomial(ReadOnlySpan<double> coefficients, string name)
    {
        if (coefficients.IsEmpty)
            throw Refusal.Size($"{name} has no coefficients.");

        Finite(coefficients, name);
        coefficients = coefficients[..(coefficients.LastIndexOfAnyExcept(0.0) + 1)];
        return coefficients.Length <= MaxDegree + 1 ? coefficients : throw Refusal.TooLarge($"The degree of {name}", MaxDegree);
    }

    /// <summary>The entries of a square matrix, row after row.</summary>
    public static ReadOnlySpan<double> Square(double[,] matrix, string name)
    {
        ArgumentNullException.ThrowIfNull(matrix, name);
        return matrix.GetLength(0) == matrix.GetLength(1)
            ? Dense.Entries(matrix)
            : throw Refusal.Size($"{name} is {matrix.GetLength(0)} by {matrix.GetLength(1)}, but it must be square.");
    }

    public static void Length(ReadOnlySpan<double> values, int length, string name, bool optional = false)
    {
        if (values.Length != length && !(optional && values.IsEmpty))
            throw Refusal.Size($"{name} has {values.Length} entries, but it must have {length}.");
    }

    public static void Shape(Plant<double> plant, Wording wording)
    {
        int n = plant.Order;
        if (n == 0)
            throw Refusal.Size($"{wording.Vector} is empty, but a plant has at least one state.");
        if (n > MaxOrder)
            throw Refusal.TooLarge("The number of states", MaxOrder);
        if (plant.A.Length != n * n || plant.Q.Length != n * n)
        {
            var (name, length) = plant.A.Length != n * n ? ("a", plant.A.Length) : (wording.Weight, plant.Q.Length);
            throw Refusal.Size($"{wording.Vector} has {n} entries, so {name} must be {n} by {n}, but it has {length} entries.");
        }
    }

    public static void Entries(Plant<double> plant, Wording wording, Workspace workspace)
    {
        Finite(plant.A, "a", plant.Order);
        Finite(plant.B, wording.Vector);
        Finite(plant.Q, wording.Weight, plant.Order);
        Weight(plant.R, wording.Price);
        Semidefinite(plant.Q, plant.Order, wording.Weight, workspace.Take<double>(plant.Q.Length));
    }

    public static void Weight(double value, string name, bool mayBeZero = false)
    {
        if (!double.IsFinite(value))
            throw Refusal.NotFinite(name, value);
        if (value < 0 || (value == 0 && !mayBeZero))
            throw Refusal.Weight($"{name} is {value}, but it must be {(mayBeZero ? "positive or zero" : "positive")}.");
    }

    private static void Finite(ReadOnlySpan<double> values, string name, int columns = 0)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw Refusal.NotFinite(columns == 0 ? $"{name}[{i}]" : $"{name}[{i / columns}, {i % columns}]", values[i]);
        }
    }

    private static void Semidefinite(ReadOnlySpan<double> q, int n, string name, Span<double> scaled)
    {
        double largest = double.Epsilon;
        foreach (double entry in q)
            largest = Math.Max(largest, Math.Abs(entry));
        for (int i = 0; i < q.Length; i++)
            scaled[i] = q[i] / largest;

        double tolerance = n * Rounding;
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(scaled[i * n + j] - scaled[j * n + i]) > tolerance)
                    throw Refusal.Weight($"{name} is not symmetric: entry [{i}, {j}] is {q[i * n + j]}, and [{j}, {i}] is {q[j * n + i]}.");
            }
        }

        Dense.Symmetrize(scaled, n);
        Dense.AddToDiagonal(scaled, tolerance, n);
        if (!Dense.TryCholesky(scaled, n))
            throw Refusal.Weight($"{name} is not positive semidefinite: it has a negative eigenvalue that rounding does not explain.");
    }
}
