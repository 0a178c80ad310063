using System.Text;
using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Critical;

/// <summary>A family with an objective, split into faces. The build and the runtime share it, so they get the same systems.</summary>
/// <param name="System">With real coefficients.</param>
/// <param name="Faces">Each with the systems of its critical and its singular points.</param>
internal sealed record FaceSystems(SystemDefinition System, (Face Face, SystemDefinition[] Systems)[] Faces)
{
    public IEnumerable<SystemDefinition> Systems => Faces.SelectMany(part => part.Systems);

    /// <summary>Null if the best solution of the systems is always the optimum. Of finitely many points, one is always best.</summary>
    public string? Doubt => Array.TrueForAll(Faces, part => part.Face.IsDetermined) ? null : Attainment.Doubt(System);

    public static FaceSystems Of(SystemDefinition family, WallsOverRanges ranged, CancellationToken cancellation)
    {
        SystemDefinition system = family.RealForm();
        Face[] faces = [.. ConditionWalls.WholeSet(system, ranged, cancellation)?.CheckBounds().Split(_ => true, cancellation) ?? []];
        return new(system, Array.ConvertAll(faces, face => (face, CriticalSystems.OfObjective(face, cancellation).ToArray())));
    }

    /// <summary>Room for the optimal points, from that for each system. All may tie, and a degenerate member lists one.</summary>
    public static int MaxSolutions(IEnumerable<int> ofSystems) =>
        (int)Math.Max(1, Math.Min(ofSystems.Sum(most => (long)most), int.MaxValue));

    /// <summary>A hash of all that the plans of one of the systems depend on. The runtime finds the build's plans by it.</summary>
    public static ulong DigestOf(SystemDefinition system)
    {
        IEnumerable<object>[] lists =
        [
            system.Unknowns, system.Parameters, system.Radicals, system.Signature.DeclaredNames, system.Equations, system.NonZero,
            system.Inequalities.Select(side => $"{side.Left} {(side.Strict ? ">" : ">=")} 0"),
            .. system.Conditions.Select(condition => condition.Coefficients.Prepend<object>(condition.Kind)),
        ];
        var digest = new Digest();
        digest.AbsorbBytes(Encoding.UTF8.GetBytes(string.Join("\n", lists.Select(list => string.Join(";", list)))));
        return digest.Finish();
    }
}
