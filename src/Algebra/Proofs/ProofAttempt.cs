using Rootsmith.Basics;

namespace Rootsmith.Proofs;

/// <summary>A proof that is out of reach is no error: the answer stands, and the claim is left unproved.</summary>
internal static class ProofAttempt
{
    /// <summary>The steps, about ten seconds, for an argument that could take hours. They are the same on every machine.</summary>
    public const long Budget = 10_000_000_000;

    public static bool Succeeds(WorkMeter meter, long budget, Func<WorkMeter, bool> argument)
    {
        try
        {
            return meter.Within(budget, inner => argument(inner) ? inner : null) is not null;
        }
        catch (LimitExceededException)
        {
            return false;
        }
    }

    /// <summary>For a test that a right answer cannot fail. A failure makes the caller plan again.</summary>
    public static bool Require(bool holds) => holds ? true : throw new RefutedException("its exact check");
}
