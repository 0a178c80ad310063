using Rootsmith.Control.Errors;
using Rootsmith.Control.Regulators;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>
/// Closes in on the optimal γ, between one that is proved to be missed and one that is proved to be reached. Secants through the margins
/// of the last two that were reached say where to try next, and bisection takes over where they mislead.
/// </summary>
internal sealed class GammaSearch(StandardPlant plant, CancellationToken cancellation)
{
    // A bracket of this relative width leaves its middle within an eighth of an ulp of the optimum.
    private const double Width = 1.0 / (1L << 55);

    // A failure this close below a γ that was reached may well be for lack of precision, so the search does not go on beside it.
    private const double Close = 1e-5;

    // If hardware balls have failed up to this γ, they are more likely too short than the optimum is so high.
    private const double HardwareGamma = 1e9;

    // A γ that equals the optimum cannot be decided, and optima are often round numbers. So the first γ is not one.
    private const double Start = 1.0837;

    // Each γ is cut to this many bits, which keeps the exact test short.
    private const int GammaBits = 68;

    // Enough to tell a γ below the least double from zero, since the equations hold its square and their condition does too.
    private const int LastPrecision = 8192;

    private readonly StateUnits _units = new();

    // The highest γ that is proved to be missed, and the optimum as the last secant predicted it.
    private Ball _missed, _root;
    private (Ball Gamma, double[] Margins)? _reached, _before;

    /// <summary>The test in ever longer arithmetic.</summary>
    public IEnumerable<Func<Ball, Verdict>> Tests()
    {
        yield return new GammaTest<WideBall, Plain, DoubleDouble>(plant, _units, new(0, cancellation)).Run;
        yield return new GammaTest<WideBall, DoubleDouble, DoubleDouble>(plant, _units, new(0, cancellation)).Run;
        yield return new GammaTest<BigBall, DoubleDouble, BigFloat>(plant, _units, new(0, cancellation)).Run;
        foreach (int precision in Precision.Ladder(0).TakeWhile(precision => precision <= LastPrecision))
            yield return new GammaTest<BigBall, BigFloat, BigFloat>(plant, _units, new(precision, cancellation)).Run;
    }

    public double Optimum()
    {
        if (plant.IsDecoupled)
            return 0;

        foreach (var (level, test) in Tests().Index())
        {
            if (TryClose(test, level))
                return Precision.Round(new BigBall((_reached!.Value.Gamma + _missed).Scale(-1)));
        }

        throw Refusal.PrecisionLimit(LastPrecision);
    }

    /// <summary>How far below the upper number the lower one is, as a share of the upper.</summary>
    private static double Share(Ball lower, Ball upper) => (upper - lower).Divide(upper, GammaBits).ToDouble();

    private static Ball Below(Ball gamma, double share) => (gamma - gamma * Ball.From(share)).Truncate(GammaBits).Centre;

    /// <summary>False when this test is too weak to go on with.</summary>
    private bool TryClose(Func<Ball, Verdict> test, int level)
    {
        // A γ at which the test fails most likely lies below the optimum, so the search goes on above it. The exact test that can
        // confirm this is costly for many states, and so is put off for some failures.
        int patience = 1 + plant.Given.Order / (level == 0 ? 2 : 8), failures = 0;
        (Ball floor, bool failedOnFilter, bool isInDoubt) = (_missed, false, false);
        (long stride, bool trustsSecant) = (1, true);
        while (true)
        {
            double gap = _reached is { } top ? Share(floor, top.Gamma) : 1;
            if (isInDoubt && ((level == 0 && gap < Close) || (level < 2 && _reached is null && floor.ToDouble() > HardwareGamma)))
                return false;
            if (isInDoubt && (gap < Close || failures >= patience))
            {
                if (!plant.TouchesBoundary(failedOnFilter, floor.ToRational()))
                    return false;
                (_missed, isInDoubt, failures) = (floor, false, 0);
            }

            if (gap <= Width || _reached?.Gamma.Ceiling < BigBall.SettlingExponent)
                return true;
            if (_missed.Floor > -BigBall.SettlingExponent)
                throw Refusal.Overflow(_missed.Log2Size);

            Ball gamma;
            if (_reached is not var (high, _))
            {
                gamma = floor.IsZero ? Ball.From(Start) : floor.Scale(stride *= 2);
            }
            else if (Secant() is var share && share < gap && trustsSecant)
            {
                // The last prediction's error bounds that of this one. Staying above the root by that much yields better margins.
                double caution = Math.Min(Math.Abs(Share(_root, high) - share), share / 4) + Width / 4;
                (gamma, _root) = (Below(high, share < 0.75 * Width ? 0.95 * Width : share - caution), Below(high, share));
            }
            else
            {
                gamma = floor.IsZero ? high.Scale(-(stride *= 2)) : Elementary.SquareRoot(floor * high).Truncate(GammaBits).Centre;
                _root = default;
            }

            double expected = Secant();
            switch (test(gamma))
            {
                case Verdict.Reached reached:
                    (_before, _reached) = (_reached, (gamma, reached.Margins));
                    trustsSecant = _root.IsZero || Secant() < expected / 2;
                    break;
                case Verdict.Unknown { FailedOnFilter: { } isFilter }:
                    (floor, failedOnFilter, isInDoubt, failures, trustsSecant) = (gamma, isFilter, true, failures + 1, false);
                    break;
                case Verdict.Unknown:
                    return false;
                default:
                    (floor, _missed, isInDoubt, trustsSecant) = (gamma, gamma, false, false);
                    break;
            }
        }
    }

    /// <summary>How far below the least γ that was reached the first margin is expected to vanish, as a share of that γ.</summary>
    private double Secant()
    {
        if (_reached is not var (high, margins) || _before is not var (higher, earlier))
            return double.PositiveInfinity;

        double step = -Share(higher, high);
        return margins.Zip(earlier, (now, then) => now > 0 && then > now ? step * now / (then - now) : double.PositiveInfinity).Min();
    }
}
