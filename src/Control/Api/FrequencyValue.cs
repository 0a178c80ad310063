using System.Text.Json.Serialization;

namespace Rootsmith.Control;

/// <summary>A margin or the peak gain of a <see cref="TransferFunction"/>, and where it occurs.</summary>
/// <param name="Frequency">In rad/s. It is infinite for a peak that a continuous loop only approaches.</param>
/// <param name="Value">A gain margin or a peak as a plain factor, not in decibels; a phase margin in degrees.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly record struct FrequencyValue(double Frequency, double Value);
