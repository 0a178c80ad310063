namespace Rootsmith.Reconstruction;

/// <summary>Rationals over one positive denominator, which spares a GCD for each of them.</summary>
internal sealed record ScaledVector(BigInteger[] Numerators, BigInteger Denominator);
