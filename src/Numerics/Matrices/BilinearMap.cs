using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Matrices;

/// <summary>
/// z = (1 + s) / (1 - s) takes the left half-plane to the unit disc. So p(z) of degree n has all its roots in the disc exactly when its
/// image (1 - s)^n p((1 + s) / (1 - s)) has degree n and all its roots in the half-plane. Both have n + 1 ascending coefficients.
/// </summary>
internal static class BilinearMap
{
    /// <summary>By Horner's rule, without allocating. <paramref name="power"/> is scratch space for (1 - s)^k.</summary>
    public static void Apply<T>(ReadOnlySpan<T> p, Span<T> image, Span<T> power)
        where T : struct, IScalar<T>
    {
        image.Clear();
        power.Clear();
        T one = T.From(1);
        (image[0], power[0]) = (p[^1], one);
        for (int done = 1; done < p.Length; done++)
        {
            for (int k = done; k > 0; k--)
                (image[k], power[k]) = (T.MultiplyAdd(one, image[k - 1], image[k]), T.MultiplyAdd(-one, power[k - 1], power[k]));
            Matrix.AddMultiple(p[^(done + 1)], power[..(done + 1)], image);
        }
    }

    /// <summary>The same on integers. As exact <see cref="BigFloat"/> values they made the margins of order 30 a tenth slower.</summary>
    public static IntegerPolynomial Apply(IntegerPolynomial p, int n, CancellationToken cancellation = default)
    {
        IntegerPolynomial image = default, power = [1];
        for (int i = n; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            (image, power) = (image + image.TimesPower(1) + power * p[i], power - power.TimesPower(1));
        }

        return image;
    }

    /// <summary>For coefficients of any type. The map is linear, so the images of the powers of z give the weights.</summary>
    /// <param name="p">The coefficients.</param>
    /// <param name="addMultiple">From a sum so far, an integer and a coefficient, the sum with their product added.</param>
    /// <param name="zero">The empty sum.</param>
    public static T[] Apply<T>(T[] p, Func<T, BigInteger, T, T> addMultiple, T zero)
    {
        T[] image = Array.ConvertAll(p, _ => zero);
        for (int i = 0; i < p.Length; i++)
        {
            IntegerPolynomial weights = Apply(new IntegerPolynomial([1]).TimesPower(i), p.Length - 1);
            image = [.. image.Select((sum, k) => addMultiple(sum, weights[k], p[i]))];
        }

        return image;
    }
}
