namespace Rootsmith.Control.Regulators;

/// <summary>How an attempt runs.</summary>
/// <param name="Precision">The bits of the points that it iterates in, if they are of any length.</param>
/// <param name="Cancellation">Checked once for each row of a product.</param>
internal readonly record struct Effort(int Precision, CancellationToken Cancellation);
