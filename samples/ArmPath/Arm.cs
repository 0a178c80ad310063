using Rootsmith;

namespace ArmPath;

/// <summary>An arm that turns on its base and bends at the shoulder and the elbow. Its tip is to be at (x, y, z), in metres.</summary>
[PolynomialSystem("""
    unknowns: turn, shoulder, elbow
    parameters: x, y, z
    reach := 0.05 + 0.4*cos(shoulder) + 0.35*cos(shoulder + elbow)
    reach*cos(turn) = x
    reach*sin(turn) = y
    0.3 + 0.4*sin(shoulder) + 0.35*sin(shoulder + elbow) = z
    """)]
internal static partial class Arm;
