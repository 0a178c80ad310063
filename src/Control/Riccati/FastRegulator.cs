using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>Solves and certifies a regulator problem with hardware arithmetic, without allocating.</summary>
internal static class FastRegulator
{
    private const int Refinements = 4;

    public static int WorkspaceLength(int n) => 36 * n * n + 36 * n + 16;

    public static bool TrySolve<TDomain>(Plant<double> plant, Regulator<double> result, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int n = plant.Order;
        Span<double> x = workspace.Take<double>(n * n), units = workspace.Take<double>(n);
        double shift = TDomain.IsContinuous ? Doubling.Shift(plant, workspace) : 0;
        if (!Doubling.TrySolveRiccati<TDomain>(plant, shift, x, workspace))
            return false;

        // The bounds are norms, so the states are given units, powers of two, in which each costs about 1.
        for (int i = 0; i < n; i++)
            units[i] = double.IsNormal(x[i * n + i]) ? Math.ScaleB(1, -Math.Clamp(Math.ILogB(x[i * n + i]) / 2, -400, 400)) : 1;
        Plant<WideBall> scaled = Rescale(plant, units, ref workspace);
        Regulator<WideBall> regulator = Regulator.Take(n, ref workspace);
        for (int i = 0; i < n * n; i++)
            regulator.Cost[i] = WideBall.From(x[i] *= units[i / n] * units[i % n]);

        if (!TryEnclose<TDomain>(scaled, shift, regulator, result, workspace)
            && !TryEncloseInCostBasis<TDomain>(scaled, shift, x, regulator, result, workspace))
        {
            return false;
        }

        for (int i = 0; i < n; i++)
        {
            regulator.Gain[i] *= WideBall.From(1 / units[i]);
            regulator.Update[i] *= WideBall.From(1 / units[i]);
            for (int j = 0; j < n; j++)
                regulator.Cost[i * n + j] *= WideBall.From(1 / (units[i] * units[j]));
        }

        return regulator.TryRound(result);
    }

    private static Plant<WideBall> Rescale(Plant<double> plant, ReadOnlySpan<double> units, scoped ref Workspace workspace)
    {
        int n = plant.Order;
        Span<WideBall> a = workspace.Take<WideBall>(n * n), b = workspace.Take<WideBall>(n), q = workspace.Take<WideBall>(n * n);
        for (int i = 0; i < n; i++)
        {
            b[i] = WideBall.Scaled(plant.B[i], 1 / units[i]);
            for (int j = 0; j < n; j++)
            {
                a[i * n + j] = WideBall.Scaled(plant.A[i * n + j], units[j] / units[i]);
                double half = units[i] * units[j] / 2;
                q[i * n + j] = WideBall.Scaled(plant.Q[i * n + j], half) + WideBall.Scaled(plant.Q[j * n + i], half);
            }
        }

        return new(a, b, q, WideBall.From(plant.R));
    }

    /// <summary>The cost of the regulator holds the starting point.</summary>
    private static bool TryEnclose<TDomain>(
        Plant<WideBall> plant, double shift, Regulator<WideBall> regulator, Regulator<double> wanted, Workspace workspace)
        where TDomain : ITimeDomain
    {
        var riccati = new RiccatiEnclosure<TDomain>(plant, shift, workspace);
        riccati.Evaluate(regulator);
        for (int refinement = 0; refinement < Refinements && riccati.TryImprove(regulator.Cost); refinement++)
        {
            if (riccati.TryEnclose(regulator, riccati.Evaluate(regulator)) && TryComplete(plant, regulator, wanted, riccati.Free))
                return true;
        }

        return false;
    }

    private static bool TryEncloseInCostBasis<TDomain>(
        Plant<WideBall> plant, double shift, Span<double> x, Regulator<WideBall> regulator, Regulator<double> wanted, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int n = plant.Order;
        if (!CostBasis.TryCreate(x, n, ref workspace, out CostBasis basis))
            return false;

        Plant<WideBall> turned = basis.Enter(plant, ref workspace);
        Plant<double> rounded = new(
            Centres(turned.A, ref workspace), Centres(turned.B, ref workspace), Centres(turned.Q, ref workspace), turned.R.High);
        if (!Doubling.TrySolveRiccati<TDomain>(rounded, shift, x, workspace))
            return false;

        Scalar.Convert(x, regulator.Cost);
        var riccati = new RiccatiEnclosure<TDomain>(turned, shift, workspace);
        WideBall weight = riccati.Evaluate(regulator);
        for (int refinement = 0; refinement < Refinements && riccati.TryImprove(regulator.Cost); refinement++)
            weight = riccati.Evaluate(regulator);
        if (!riccati.TryEnclose(regulator, weight))
            return false;

        basis.Leave(regulator, riccati.Free);
        return TryComplete(plant, regulator, wanted, riccati.Free);
    }

    private static Span<double> Centres(ReadOnlySpan<WideBall> balls, scoped ref Workspace workspace)
    {
        Span<double> centres = workspace.Take<double>(balls.Length);
        for (int i = 0; i < balls.Length; i++)
            centres[i] = balls[i].High;
        return centres;
    }

    /// <summary>Adds the closed-loop polynomial if it is wanted, and tells whether all that is wanted is known to the last bit.</summary>
    private static bool TryComplete(Plant<WideBall> plant, Regulator<WideBall> regulator, Regulator<double> wanted, Workspace workspace)
    {
        if (!wanted.Polynomial.IsEmpty)
        {
            // det(sI - A + b k) = det(sI - A) + k adj(sI - A) b, which cancels far less than the determinant of the closed loop.
            int n = plant.Order;
            Span<WideBall> numerators = workspace.Take<WideBall>(n * n);
            Resolvent.Denominator(plant.A, regulator.Polynomial, workspace.Take<WideBall>(3 * n + 1));
            Resolvent.Numerators(plant.A, plant.B, regulator.Polynomial, numerators);
            Matrix.AddProduct(numerators, regulator.Gain, regulator.Polynomial, n);
        }

        return regulator.IsTight(wanted);
    }
}
