using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// z = (1 + s) / (1 - s) takes the left half-plane to the unit disc. So p(z) of degree n has all its roots in the disc exactly when
/// (1 - s)^n p((1 + s) / (1 - s)) has degree n and all its roots in the half-plane.
/// </summary>
internal static class BilinearMap
{
    /// <summary>The n + 1 ascending coefficients of the image of p.</summary>
    /// <param name="p">Its n + 1 ascending coefficients.</param>
    /// <param name="addMultiple">From a sum so far, an integer and a coefficient, the sum with their product added.</param>
    /// <param name="zero">The empty sum.</param>
    public static T[] Apply<T>(T[] p, Func<T, BigInteger, T, T> addMultiple, T zero)
    {
        T[] image = Array.ConvertAll(p, _ => zero);
        for (int i = 0; i < p.Length; i++)
        {
            IntegerPolynomial weights = [1];
            for (int factor = 0; factor < p.Length - 1; factor++)
                weights += (factor < i ? weights : -weights).TimesPower(1);
            for (int k = 0; k < image.Length; k++)
                image[k] = addMultiple(image[k], weights[k], p[i]);
        }

        return image;
    }
}
