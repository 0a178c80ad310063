namespace SpectralFactor;

/// <summary>The closed loop's move through one radian, simulated from the motor's own equations as a check on the algebra.</summary>
internal sealed record StepResponse(decimal Weight, double[] Angles, double[] Voltages, double Cost)
{
    public const double TimeStep = 1e-4;

    private const int Steps = 20_000;

    public double Overshoot => Angles.Max() - 1;

    /// <summary>The time after which the angle stays within 2% of its target.</summary>
    public double SettlingTime => TimeStep * (1 + Array.FindLastIndex(Angles, angle => Math.Abs(angle - 1) > 0.02));

    public static StepResponse Simulate(Motor motor, decimal weight, OptimalServo.RealSolution servo)
    {
        var (kp, kv, ki) = (servo.Kp.ToDouble(), servo.Kv.ToDouble(), servo.Ki.ToDouble());
        var (angles, voltages) = (new double[Steps], new double[Steps]);

        // The error in the angle, the speed, the current, and the cost so far.
        double[] state = [-1, 0, 0, 0];
        for (int step = 0; step < Steps; step++)
        {
            (angles[step], voltages[step]) = (1 + state[0], Voltage(state));
            state = RungeKutta(state, Rates);
        }

        return new(weight, angles, voltages, state[3]);

        double Voltage(double[] x) => -((kp * x[0]) + (kv * x[1]) + (ki * x[2]));

        double[] Rates(double[] x) =>
            [.. motor.Rates(x[1], x[2], Voltage(x)), Math.Pow((double)weight * x[0], 2) + Math.Pow(Voltage(x), 2)];
    }

    private static double[] RungeKutta(double[] x, Func<double[], double[]> rates)
    {
        double[] k1 = rates(x), k2 = rates(Ahead(k1, 0.5)), k3 = rates(Ahead(k2, 0.5)), k4 = rates(Ahead(k3, 1));
        return Ahead([.. k1.Select((_, i) => k1[i] + (2 * k2[i]) + (2 * k3[i]) + k4[i])], 1.0 / 6);

        double[] Ahead(double[] slope, double fraction) => [.. x.Select((value, i) => value + (fraction * TimeStep * slope[i]))];
    }
}
