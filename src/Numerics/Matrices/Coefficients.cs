using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Polynomials in one variable over any of the arithmetics. Coefficients ascend.</summary>
internal static class Coefficients
{
    public static T[] Multiply<T>(T[] f, T[] g)
        where T : struct, IScalar<T>
    {
        var product = new T[f.Length + g.Length - 1];
        for (int i = 0; i < g.Length; i++)
            Matrix.AddMultiple(g[i], f, product.AsSpan(i));
        return product;
    }

    /// <summary>The quotient by a monic polynomial that is known to divide f.</summary>
    public static T[] Divide<T>(T[] f, T[] monic)
        where T : struct, IScalar<T>
    {
        int degree = monic.Length - 1;
        T[] rest = [.. f];
        for (int i = f.Length - 1; i >= degree; i--)
            Matrix.AddMultiple<T>(-rest[i], monic.AsSpan(0, degree), rest.AsSpan(i - degree));
        return rest[degree..];
    }
}
