using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Errors;

internal static class Precision
{
    public const int Limit = 1 << 17;

    /// <summary>The precisions to try, in bits, on a problem of this degree. Asking past the last one is a refusal.</summary>
    public static IEnumerable<int> Ladder(int degree)
    {
        for (int bits = 192 + 2 * degree; bits <= Limit; bits *= 2)
            yield return bits;
        throw Refusal.PrecisionLimit();
    }
}
