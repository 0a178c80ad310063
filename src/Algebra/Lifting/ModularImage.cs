namespace Rootsmith.Lifting;

/// <summary>The answer modulo one prime.</summary>
/// <param name="Residues">The vectors of the answer, end to end.</param>
/// <param name="Rank">Unlucky primes give a higher rank than lucky ones, as with the degree of a GCD.</param>
internal sealed record ModularImage(uint[] Residues, int Rank = 0);
