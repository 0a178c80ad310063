using Rootsmith.Basics;

namespace Rootsmith.Planning;

/// <summary>Repeats a computation at other primes and points for as long as its answer is refuted.</summary>
internal static class Replanning
{
    /// <summary>Bad luck needs two unlucky primes at once, so an answer that is refuted this many times shows a fault.</summary>
    public const int Attempts = 4;

    public static T Run<T>(Ideal ideal, Func<Ideal, T> compute)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return compute(ideal);
            }
            catch (RefutedException) when (attempt < Attempts)
            {
                ideal = ideal.Redrawn();
            }
        }
    }
}
