using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>What is proved about one γ.</summary>
internal abstract record Verdict
{
    /// <summary>A stabilising controller has a norm below γ.</summary>
    /// <param name="Margins">For each way in which a lower γ can fail, an estimate that falls to zero there, about linearly.</param>
    /// <param name="Controller">
    /// Rounds the central controller to doubles, with this much added to its feedthrough. Null if it fails.
    /// </param>
    public sealed record Reached(double[] Margins, Func<double, Realization<Fraction>?> Controller) : Verdict;

    /// <summary>No stabilising controller has.</summary>
    public sealed record Missed : Verdict;

    /// <param name="FailedOnFilter">If a Riccati equation was not solved: whether it was that of the filter side.</param>
    public sealed record Unknown(bool? FailedOnFilter = null) : Verdict;
}

/// <summary>
/// Decides on balls whether γ can be reached, by the conditions of K. Glover and J. C. Doyle, Systems &amp; Control Letters 11 (1988):
/// γ exceeds the part of D11 that no controller changes, the Riccati equations of both sides have stabilising solutions X ≥ 0 and Y ≥ 0,
/// and X Y has a spectral radius below γ².
/// </summary>
/// <remarks>
/// At the optimum X is often infinite, and it is often singular, and balls can decide neither. So each equation is solved for
/// U = (γ X⁻¹ + 2I)⁻¹ instead, which lies between 0 and I/2 and satisfies a Riccati equation again, Aᵀ U + U A - U G U + Q = 0 with Q ≥ 0.
/// If G + 2κI ≥ 0, that is a Lyapunov equation for A - (G + κI) U with a semidefinite weight, so U ≥ 0 if that matrix is stable.
/// With V for Y, the other conditions say that [[2I - 3U, I], [I, 2I - 3V]] is positive definite.
/// </remarks>
/// <typeparam name="TBall">The balls.</typeparam>
/// <typeparam name="TPoint">The points that the Riccati engine iterates in.</typeparam>
/// <typeparam name="TLong">Points that are as long as the balls.</typeparam>
internal sealed class GammaTest<TBall, TPoint, TLong>(StandardPlant plant, StateUnits units, Effort effort)
    where TBall : struct, IEnclosure<TBall>
    where TPoint : struct, IApproximation<TPoint>
    where TLong : struct, IApproximation<TLong>
{
    // The engine solves for U less this multiple of I. That has no small entries on its diagonal, by which the engine would choose units.
    private const double Offset = 0.7;

    // The rounding errors of a U that is semidefinite are far smaller than this, so a U with an eigenvalue below it can be refuted.
    private const double Negative = 1e-6;

    // Beside twice the bits of the points, for what inverses and the Riccati equation lose.
    private const int GuardBits = 64;

    private readonly Effort _long = effort with { Precision = 2 * TPoint.Bits(effort.Precision) + GuardBits };

    private Realization<TBall>? Plant => field ??= plant.Continuous<TBall>(_long.Precision + 2 * plant.Given.Order);

    public Verdict Run(Ball exactGamma)
    {
        effort.Cancellation.ThrowIfCancellationRequested();
        TBall gamma = TBall.From(exactGamma, _long.Precision);
        if (Plant is not { } given || !gamma.IsPositive)
            return new Verdict.Unknown();

        List<double> margins = [];
        var sides = new Equation[2];
        for (int i = 0; i < sides.Length; i++)
        {
            var (system, w) = plant.Side(given, isFilter: i > 0);
            Quadratic<TBall> game = Quadratic.Game(system, w, gamma);
            if (Inverse(game.R[w.., w..]) is not { } price)
                return new Verdict.Unknown();
            if (Require((gamma * gamma).Reciprocal() * (game.R[..w, w..] * price * game.R[w.., ..w] - game.R[..w, ..w])) is { } failure)
                return failure;
            if (Inverse(game.R) is not { } inverse)
                return new Verdict.Unknown();

            Block<TBall> steering = game.B * inverse, cross = game.S.Transposed;
            Block<TBall> weight = gamma.Reciprocal() * (game.Q - game.S * inverse * cross);
            sides[i] = new(game.A - steering * cross, gamma * steering * game.B.Transposed, weight);
        }

        int n = given.Order;
        double[] Links(Block<TBall> g, Block<TBall> q) =>
            [.. Enumerable.Range(0, n).Select(i => Math.Abs(g[i, i].ToDouble()) + Math.Abs(q[i, i].ToDouble()))];
        int[] exponents = units.For(exactGamma, given.A.Centres(), Links(sides[0].G, sides[1].Q), Links(sides[1].G, sides[0].Q), effort);
        sides = [sides[0].InUnits(exponents).Bounded(), sides[1].InUnits(Array.ConvertAll(exponents, unit => -unit)).Bounded()];
        if (Solve(sides[0]) is not { } u)
            return new Verdict.Unknown(FailedOnFilter: false);
        if (Solve(sides[1]) is not { } v)
            return new Verdict.Unknown(FailedOnFilter: true);

        Block<TBall> one = Block<TBall>.Identity(n);
        Block<TBall> Room(Block<TBall> solution) => (TBall.From(-3) * solution).PlusDiagonal(TBall.From(2));
        return Require(Room(u).Beside(one).Above(one.Beside(Room(v))))
            ?? RequireSemidefinite(sides[0], u) ?? RequireSemidefinite(sides[1], v) ?? new Verdict.Reached([.. margins], Controller);

        Realization<Fraction>? Controller(double nudge)
        {
            Realization<TLong> points = given.InUnits(exponents, (ball, unit) => ball.ScaleB(unit)).Map(Point);
            return CentralController<TLong>.Round(plant, points, Point(gamma), (u.Map(Point), v.Map(Point)), nudge, _long);
        }

        Verdict? Require(Block<TBall> positive)
        {
            bool? isDefinite = Definiteness.Of<TBall, TLong>(positive, _long);
            margins.Add(isDefinite == true ? Definiteness.LeastEigenvalue(positive.Map(Point), _long) : 0);
            return isDefinite switch { true => null, false => new Verdict.Missed(), null => new Verdict.Unknown() };
        }

        Verdict? RequireSemidefinite(Equation side, Block<TBall> solution)
        {
            if (n == 0)
                return null;

            // As γ nears a value at which two eigenvalues meet on the axis, their distance from it falls like a square root.
            Block<TBall> loop = side.A - side.G * solution;
            margins.Add(Math.Pow(Stability<ContinuousTime, TPoint>.Distance(loop, effort), 2));
            TBall kappa = TBall.From(1).ScaleB(side.G.IsZero ? 0 : (long)Math.Ceiling(Matrix.Log2Norm<TBall>(side.G.Entries, n)));
            return Stability<ContinuousTime, TPoint>.IsProved(loop - kappa * solution, effort) ? null
                : Definiteness.Of<TBall, TLong>(solution.PlusDiagonal(TBall.From(Negative)), _long) == false ? new Verdict.Missed()
                : new Verdict.Unknown();
        }
    }

    private TLong Point(TBall ball) => ball.ToPoint<TLong>(_long.Precision) * TLong.From(1, _long.Precision);

    private Block<TBall>? Inverse(Block<TBall> block) => block.EncloseInverse(_long.Precision, effort.Cancellation);

    /// <summary>The narrowest enclosure of U that the engine finds.</summary>
    private Block<TBall>? Solve(Equation side)
    {
        int n = side.A.Rows;
        if (n == 0)
            return side.A;

        // The engine takes G as B R⁻¹ Bᵀ, and G may be singular. So B = [I, G] and R = [[0, 2I], [2I, 0]].
        TBall offset = TBall.From(Offset);
        Block<TBall> a = side.A - offset * side.G, q = side.Q + offset * (a + side.A.Transposed), one = Block<TBall>.Identity(n);
        Block<TBall> r = new(2 * n, 2 * n, (i, j) => Math.Abs(i - j) == n ? TBall.From(2, _long.Precision) : default);
        TBall[] entries = new Quadratic<TBall>(a, one.Beside(side.G), q.Symmetric, r, Block<TBall>.Zero(n, 2 * n)).Entries();
        Block<TBall>? best = null;
        Attempt<ContinuousTime, TBall, TPoint>.Run(new(n, 2 * n, _ => entries, Accept), effort);
        return best?.PlusDiagonal(offset);

        // One Newton step adds half the bits of the points at least, unless they are too short. Hardware balls hold little more.
        bool Accept(Block<TBall> x, Block<TBall> _)
        {
            best = x.Log2Radius() < (best?.Log2Radius() ?? 0) ? x : best;
            return x.Log2Radius() < -1.4 * (typeof(TBall) == typeof(WideBall) ? Plain.Bits(0) : TPoint.Bits(effort.Precision));
        }
    }

    /// <summary>The equation Aᵀ X + X A - X G X + Q = 0.</summary>
    private sealed record Equation(Block<TBall> A, Block<TBall> G, Block<TBall> Q)
    {
        public Equation InUnits(int[] units)
        {
            return new(Scaled(A, -1, 1), Scaled(G, -1, -1), Scaled(Q, 1, 1));

            Block<TBall> Scaled(Block<TBall> m, int row, int column) =>
                new(m.Rows, m.Rows, (i, j) => m[i, j].ScaleB(row * units[i] + column * units[j]));
        }

        /// <summary>The equation for (X⁻¹ + 2I)⁻¹.</summary>
        public Equation Bounded()
        {
            Block<TBall> a = A - TBall.From(2) * Q;
            return new(a, (G + TBall.From(2) * (a + A.Transposed)).Symmetric, Q);
        }
    }
}
