using Rootsmith.Kernels;

namespace Rootsmith.Reconstruction;

/// <summary>The answer modulo one prime.</summary>
/// <param name="Residues">The segments of the answer, end to end.</param>
/// <param name="Rank">Unlucky primes give a higher rank than lucky ones, as with the degree of a GCD.</param>
internal sealed record ModularImage(uint[] Residues, int Rank = 0)
{
    /// <summary>The image in each lane of values in Montgomery form, or null where <paramref name="dropped"/> has the lane's bit.</summary>
    public static ModularImage?[] FromLanes(LaneField field, ReadOnlySpan<Lanes> values, int dropped, int rank = 0)
    {
        var images = new ModularImage?[Lanes.Count];
        for (int lane = 0; lane < Lanes.Count; lane++)
            images[lane] = ((dropped >> lane) & 1) == 0 ? new ModularImage(new uint[values.Length], rank) : null;
        for (int i = 0; i < values.Length; i++)
        {
            Lanes plain = field.ToPlain(values[i]);
            for (int lane = 0; lane < Lanes.Count; lane++)
                images[lane]?.Residues[i] = plain[lane];
        }

        return images;
    }
}
