using Rootsmith.Control.Errors;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>The parts of a solved regulator problem with n states and m inputs. An empty part is not wanted.</summary>
internal readonly ref struct Regulator<T>(Span<T> gain, Span<T> cost, Span<T> polynomial = default, Span<T> update = default)
{
    /// <summary>K in u = -K x, m by n.</summary>
    public Span<T> Gain { get; } = gain;

    /// <summary>The solution P of the Riccati equation.</summary>
    public Span<T> Cost { get; } = cost;

    /// <summary>det(sI - A + B K), ascending.</summary>
    public Span<T> Polynomial { get; } = polynomial;

    /// <summary>(R + Bᵀ P B)⁻¹ Bᵀ P: in the dual problem, the gain of the measurement update. In continuous time it is K.</summary>
    public Span<T> Update { get; } = update;

    /// <summary>K before it is rounded, from which the closed loop is found.</summary>
    public Span<WideBall> GainBalls { get; init; }
}

internal static class Regulator
{
    /// <summary>Whether every wanted part is known to the last bit.</summary>
    public static bool IsTight<T>(this Regulator<T> regulator, Regulator<double> wanted)
        where T : struct, IEnclosure<T> =>
        Scalar.AreTight(regulator.Gain[..Math.Max(wanted.Gain.Length, wanted.GainBalls.Length)])
        && Scalar.AreTight(regulator.Cost[..wanted.Cost.Length])
        && Scalar.AreTight(regulator.Polynomial[..wanted.Polynomial.Length])
        && Scalar.AreTight(regulator.Update[..wanted.Update.Length]);

    /// <summary>Writes every wanted part, or nothing when one of them is not yet known to the last bit.</summary>
    public static bool TryRound<T>(this Regulator<T> regulator, Regulator<double> result)
        where T : struct, IEnclosure<T>
    {
        if (!regulator.IsTight(result))
            return false;

        Round(regulator.Gain, result.Gain);
        Round(regulator.Cost, result.Cost);
        Round(regulator.Polynomial, result.Polynomial);
        Round(regulator.Update, result.Update);
        for (int i = 0; i < result.GainBalls.Length; i++)
            result.GainBalls[i] = regulator.Gain[i].ToWide();
        return true;

        static void Round(ReadOnlySpan<T> enclosures, Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = Precision.Round(enclosures[i]);
        }
    }
}
