using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>Checks the entries of a problem whose sizes match, and solves it by the cheapest method that can prove its answer.</summary>
internal static class StateSpaceRegulator
{
    public static void Solve<TDomain>(Plant<double> plant, Regulator<double> result, Wording wording)
        where TDomain : ITimeDomain
    {
        int n = plant.Order, length = n * n + FastRegulator.WorkspaceLength(n);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        Workspace free = workspace;
        Check.Entries(plant, wording, free);
        if (wording.IsDual)
        {
            Span<double> transposed = free.Take<double>(n * n);
            Matrix.Transpose(plant.A, transposed, n);
            SolveChecked<TDomain>(new(transposed, plant.B, plant.Q, plant.R), result, wording, free);
        }
        else
        {
            SolveChecked<TDomain>(plant, result, wording, free);
        }
    }

    private static void SolveChecked<TDomain>(Plant<double> plant, Regulator<double> result, Wording wording, Workspace workspace)
        where TDomain : ITimeDomain
    {
        if (!FastRegulator.TrySolve<TDomain>(plant, result, workspace))
            PreciseRegulator.Solve<TDomain>(plant, result, wording);
    }
}
