using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

/// <summary>
/// A Riccati equation that is built backwards from its answer: a cost P, a gain K and a stable triangular loop, all of small numbers,
/// determine A, S and Q without rounding. The weights are indefinite, and the answers have zeros that no pattern explains.
/// </summary>
internal sealed record KnownProblem(
    bool IsContinuous, double[,] A, double[,] B, double[,] Q, double[,] R, double[,] S, double[,] K, double[,] P, double[] Poles)
{
    public static KnownProblem Draw(Random random, int n, int m, bool continuous)
    {
        double[,] b = Small(n, m), k = Small(m, n), half = Small(n, n), p = half.Plus(half.Transposed());
        double[,] loop = Square(n, (i, j) => i > j ? 0 : i < j ? random.Next(-2, 3) : random.Next(-7, continuous ? 0 : 8) / 8.0);
        double[,] a = loop.Plus(b.Times(k)), pushed = b.Transposed().Times(p);

        // An odd diagonal and even entries beside it give an odd determinant. In discrete time it is R + Bᵀ P B, so R may be singular.
        double[,] weight = Square(m, (i, j) => i == j ? 2 * random.Next(-2, 2) + 1 : 2 * ((i + j) % 2));
        double[,] cross = weight.Times(k).Minus(continuous ? pushed : pushed.Times(a)), moved = a.Transposed().Times(p);
        double[,] q = k.Transposed().Times(weight).Times(k).Minus(continuous ? moved.Plus(moved.Transposed()) : moved.Times(a).Minus(p));
        double[] poles = [.. Enumerable.Range(0, n).Select(i => loop[i, i]).Order()];
        return new(continuous, a, b, q, continuous ? weight : weight.Minus(pushed.Times(b)), cross.Transposed(), k, p, poles);

        double[,] Small(int rows, int columns) => Matrix(rows, columns, (_, _) => random.Next(-3, 4));
    }

    /// <summary>The same problem with each state and each input in another unit, a power of two.</summary>
    public KnownProblem Rescaled(Random random, int spread)
    {
        int[] states = [.. Poles.Select(_ => random.Next(-spread, spread))];
        int[] inputs = [.. Enumerable.Range(0, R.GetLength(0)).Select(_ => random.Next(-spread, spread))];
        return new(
            IsContinuous, Scale(A, -1, states, states), Scale(B, -1, states, inputs),
                Scale(Q, 1, states, states), Scale(R, 1, inputs, inputs),
            Scale(S, 1, states, inputs), Scale(K, -1, inputs, states), Scale(P, 1, states, states), Poles);

        static double[,] Scale(double[,] matrix, int sign, int[] rows, int[] columns) =>
            Matrix(rows.Length, columns.Length, (i, j) => Math.ScaleB(matrix[i, j], sign * rows[i] + columns[j]));
    }

    public LqrResult Solve() => IsContinuous ? Riccati.Continuous(A, B, Q, R, S) : Riccati.Discrete(A, B, Q, R, S);
}
