namespace Rootsmith.Benchmarks.Doubles;

/// <summary>The inverse kinematics of ur5.poly in closed form, in plain doubles. It shares no code with the solver.</summary>
internal static class Ur5ByHand
{
    public const int Joints = 6;

    // The Denavit-Hartenberg lengths.
    private const double D1 = 0.089159, A2 = -0.425, A3 = -0.39225, D4 = 0.10915, D5 = 0.09465, D6 = 0.0823;

    /// <summary>Writes up to eight rows of angles, each up to whole turns, and returns their number.</summary>
    /// <param name="pose">The position of the tool, and its quaternion.</param>
    /// <param name="rows">Room for the rows.</param>
    public static int Solve(ReadOnlySpan<double> pose, Span<double> rows)
    {
        // The axes of the tool are n, o and a. The last two joints meet at the wrist.
        var (w, x, y, z) = (pose[3], pose[4], pose[5], pose[6]);
        double k = 2 / ((w * w) + (x * x) + (y * y) + (z * z));
        var n = (X: 1 - (k * ((y * y) + (z * z))), Y: k * ((x * y) + (w * z)), Z: k * ((x * z) - (w * y)));
        var o = (X: k * ((x * y) - (w * z)), Y: 1 - (k * ((x * x) + (z * z))), Z: k * ((y * z) + (w * x)));
        var a = (X: k * ((x * z) + (w * y)), Y: k * ((y * z) - (w * x)), Z: 1 - (k * ((x * x) + (y * y))));
        var wrist = (X: pose[0] - (D6 * a.X), Y: pose[1] - (D6 * a.Y), Z: pose[2] - (D6 * a.Z));
        double bearing = Math.Atan2(wrist.Y, wrist.X), offset = Math.Asin(D4 / Math.Sqrt((wrist.X * wrist.X) + (wrist.Y * wrist.Y)));

        int count = 0;
        for (int branch = 0; branch < 4; branch++)
        {
            // Joints 2, 3 and 4 turn about parallel axes, along (s1, -c1, 0). The wrist is D4 along that from the base.
            double q1 = bearing + (branch < 2 ? offset : Math.PI - offset), flip = branch % 2 == 0 ? 1 : -1;
            var (s1, c1) = Math.SinCos(q1);
            double q5 = flip * Math.Acos((a.X * s1) - (a.Y * c1));
            double q6 = Math.Atan2(flip * ((o.Y * c1) - (o.X * s1)), flip * ((n.X * s1) - (n.Y * c1)));

            // The axis of joint 5 lies in the plane of the arm. Going back along it leaves a planar arm of two links.
            var (s6, c6) = Math.SinCos(q6);
            double outward = -((s6 * ((n.X * c1) + (n.Y * s1))) + (c6 * ((o.X * c1) + (o.Y * s1)))), upward = -((s6 * n.Z) + (c6 * o.Z));
            double reach = (wrist.X * c1) + (wrist.Y * s1) - (D5 * outward), height = wrist.Z - D1 - (D5 * upward);
            double c3 = ((reach * reach) + (height * height) - (A2 * A2) - (A3 * A3)) / (2 * A2 * A3);
            if (!(Math.Abs(c3) <= 1))
                continue;

            double q3 = Math.Acos(c3), bend = Math.Atan2(A3 * Math.Sqrt(1 - (c3 * c3)), A2 + (A3 * c3));
            double slope = Math.Atan2(height, reach), q234 = Math.Atan2(outward, -upward);
            for (int elbow = -1; elbow <= 1; elbow += 2)
            {
                double q2 = slope - (elbow * bend);
                ReadOnlySpan<double> row = [q1, q2, elbow * q3, q234 - q2 - (elbow * q3), q5, q6];
                row.CopyTo(rows[(Joints * count++)..]);
            }
        }

        return count;
    }
}
