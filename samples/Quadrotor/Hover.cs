using MathNet.Numerics.LinearAlgebra;

namespace Quadrotor;

/// <summary>
/// A quadrotor near hover, as dx/dt = A x + B u + gusts and y = C x + noise. The inputs are the rotors' extra thrusts, in N.
/// </summary>
internal static class Hover
{
    // The states: a position in m and three angles in rad, and then the rate of each in the same order.
    public const int X = 0, Y = 1, Z = 2, Roll = 3, Pitch = 4, Yaw = 5, Rate = 6, States = 12;

    private const double Gravity = 9.81, Mass = 0.9, Arm = 0.22, TiltInertia = 0.008, YawInertia = 0.015;

    // The torque about its axis that a rotor makes for each N of thrust, in m.
    private const double Drag = 0.02;

    public static Matrix<double> A { get; } = Matrix<double>.Build.Dense(States, States, (row, column) => (row, column) switch
    {
        (Rate + X, Pitch) => Gravity,
        (Rate + Y, Roll) => -Gravity,
        _ => column == Rate + row ? 1 : 0,
    });

    /// <summary>The rotors are at the front, left, back and right, and neighbours spin in opposite senses.</summary>
    public static Matrix<double> B { get; } = Matrix<double>.Build.Dense(States, 4, (row, rotor) => (row, rotor) switch
    {
        (Rate + Z, _) => 1 / Mass,
        (Rate + Roll, 1) or (Rate + Pitch, 2) => Arm / TiltInertia,
        (Rate + Roll, 3) or (Rate + Pitch, 0) => -Arm / TiltInertia,
        (Rate + Yaw, _) => (rotor % 2 == 0 ? Drag : -Drag) / YawInertia,
        _ => 0,
    });

    /// <summary>The position, the heading and three gyroscopes are measured. The tilt and the velocity are not.</summary>
    public static Matrix<double> C { get; } =
        Matrix<double>.Build.DenseOfRowVectors(new[] { X, Y, Z, Yaw, Rate + Roll, Rate + Pitch, Rate + Yaw }.Select(Unit));

    /// <summary>The variance of each reading: 3 cm, 0.02 rad and 0.01 rad/s, squared.</summary>
    public static Matrix<double> SensorNoise { get; } = Diagonal(9e-4, 9e-4, 9e-4, 4e-4, 1e-4, 1e-4, 1e-4);

    /// <summary>The intensity of the white noise by which gusts accelerate and turn the craft.</summary>
    public static Matrix<double> Gusts { get; } = Diagonal(0, 0, 0, 0, 0, 0, 2e-3, 2e-3, 2e-3, 2e-3, 2e-3, 1e-3);

    public static Matrix<double> StateWeight { get; } = Diagonal(1, 1, 1, 4, 4, 1, 0.5, 0.5, 0.2, 0.2, 0.2, 0.1);

    public static Matrix<double> ThrustWeight { get; } = Diagonal(1, 1, 1, 1);

    public static Vector<double> Unit(int state) => Vector<double>.Build.Dense(States, i => i == state ? 1 : 0);

    private static Matrix<double> Diagonal(params double[] entries) => Matrix<double>.Build.DenseOfDiagonalArray(entries);
}
