using Rootsmith;

namespace SpectralFactor;

/// <summary>A DC motor and its load, in SI units. Decimals reach the solver exactly.</summary>
internal sealed record Motor(decimal Inertia, decimal Friction, decimal TorqueConstant, decimal Inductance, decimal Resistance)
{
    /// <summary>The values of <see cref="OptimalServo"/>'s parameters, for a weight on the angle in volts per radian.</summary>
    public Rational[] With(decimal weight) => [Inertia, Friction, TorqueConstant, Inductance, Resistance, weight];

    /// <summary>The derivatives of angle, speed and current.</summary>
    public double[] Rates(double speed, double current, double voltage) =>
    [
        speed,
        (((double)TorqueConstant * current) - ((double)Friction * speed)) / (double)Inertia,
        (voltage - ((double)Resistance * current) - ((double)TorqueConstant * speed)) / (double)Inductance,
    ];
}
