using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The regulator of a controllable plant, from a spectral factor. Let d(s) ξ = u, take ξ and its derivatives (or shifts) as the state,
/// and let Φ[i, j] weigh the product of the i-th and the j-th of them in the cost, up to the degree of d.
/// </summary>
/// <remarks>
/// A matrix M is written as the polynomial M(s, t) = Σ M[i, j] s^i t^j.
/// With G the stable polynomial that has the spectrum of Φ, the Riccati equation reads G(s) G(t) - Φ(s, t) = (s + t) P(s, t), or
/// (s t - 1) P(s, t) in discrete time. G is a multiple of the closed-loop polynomial.
/// </remarks>
internal static class ReturnDifference
{
    /// <summary>Adds weight · f(s) f(t) to Φ.</summary>
    public static void AddSquare<T>(T weight, ReadOnlySpan<T> f, Span<T> form)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < f.Length; i++)
            Matrix.AddMultiple(weight * f[i], f, form[(i * f.Length)..]);
    }

    /// <summary>Adds Φ(s, -s), or Φ(z, 1/z), to a spectrum.</summary>
    public static void AddSpectrum<TDomain, T>(ReadOnlySpan<T> form, Span<T> spectrum)
        where TDomain : ITimeDomain
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < spectrum.Length; i++)
        {
            for (int j = 0; j < spectrum.Length; j++)
            {
                T entry = form[i * spectrum.Length + j];
                if (TDomain.IsContinuous && (i + j) % 2 == 0)
                    spectrum[(i + j) / 2] += j % 2 == 0 ? entry : -entry;
                else if (!TDomain.IsContinuous && j >= i)
                    spectrum[j - i] += entry;
            }
        }
    }

    /// <summary>Fills in the gain, the polynomial and the cost. G has ascending powers of s or z.</summary>
    public static void Solve<TDomain, T>(ReadOnlySpan<T> d, ReadOnlySpan<T> form, ReadOnlySpan<T> factor, Regulator<T> regulator)
        where TDomain : ITimeDomain
        where T : struct, IScalar<T>
    {
        int n = d.Length - 1;
        T inverse = factor[n].Reciprocal();
        regulator.Polynomial[n] = T.From(1);
        for (int i = 0; i < n; i++)
        {
            regulator.Polynomial[i] = factor[i] * inverse;
            regulator.Gain[i] = T.MultiplyAdd(regulator.Polynomial[i], d[n], -d[i]);
        }

        Span<T> cost = regulator.Cost;
        for (int i = n; i > 0; i--)
        {
            for (int j = 0; j < i; j++)
            {
                int column = TDomain.IsContinuous ? j : j + 1;
                T entry = T.MultiplyAdd(factor[i], factor[column], -form[i * (n + 1) + column]);
                if (i < n && column > 0)
                    entry += TDomain.IsContinuous ? -cost[i * n + j - 1] : cost[i * n + j + 1];
                cost[(i - 1) * n + j] = cost[j * n + i - 1] = entry;
            }
        }
    }
}
