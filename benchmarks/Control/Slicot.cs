using System.Runtime.InteropServices;
using Rootsmith.Matrices;

namespace Rootsmith.Benchmarks;

/// <summary>SLICOT's routines for problems of one size, with their work arrays allocated beforehand.</summary>
internal sealed class Slicot(int n, int m = 1)
{
    public const string Library = "slicot";

    private readonly double[] _a = new double[n * n + n + 1], _g = new double[n * n], _x = new double[n * n], _factor = new double[n + 1];
    private readonly double[] _real = new double[2 * n], _imaginary = new double[2 * n];
    private readonly double[] _s = new double[(2 * n + m) * (2 * n + m)], _t = new double[(2 * n + m) * 2 * n], _u = new double[4 * n * n];
    private readonly double[] _b = new double[n * m], _q = new double[n * n], _r = new double[m * m], _beta = new double[2 * n];
    private readonly double[] _work = new double[128 * n + 16];
    private readonly int[] _integers = new int[2 * n + m], _flags = new int[2 * n];

    public static bool IsInstalled { get; } = NativeLibrary.TryLoad(Library, typeof(Slicot).Assembly, null, out _);

    /// <summary>SB08MD or SB08ND, in Rootsmith's conventions. Null when it reports a failure.</summary>
    public double[]? Factor(double[] spectrum, bool continuous)
    {
        spectrum.CopyTo(_a, 0);
        int info;
        if (continuous)
        {
            Sb08md((byte)'B', n, ref _a[0], out _, ref _factor[0], ref _work[0], _work.Length, out info, 1);
        }
        else
        {
            Sb08nd((byte)'B', n, ref _a[0], out _, ref _factor[0], ref _work[0], _work.Length, out info, 1);
            Array.Reverse(_factor);
        }

        return info == 0 ? _factor : null;
    }

    /// <summary>SB02MD: the solution of the Riccati equation. Null when it reports a failure.</summary>
    public double[]? Riccati(LqrPlant plant, bool continuous, bool scale = false)
    {
        plant.Q.CopyTo(_x, 0);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < n; j++)
                (_a[j * n + i], _g[j * n + i]) = (plant.A[i * n + j], plant.B[i] * plant.B[j] / plant.R);
        }

        Sb02md(
            (byte)(continuous ? 'C' : 'D'), (byte)'I', (byte)'U', (byte)(scale ? 'G' : 'N'), (byte)'S', n, ref _a[0], n, ref _g[0], n,
            ref _x[0], n, out _, ref _real[0], ref _imaginary[0], ref _s[0], 2 * n, ref _u[0], 2 * n, ref _integers[0],
            ref _work[0], _work.Length, ref _flags[0], out int info, 1, 1, 1, 1, 1);
        return info == 0 ? _x : null;
    }

    /// <summary>SB02OD: the same for several inputs, by the QZ algorithm.</summary>
    public double[]? RiccatiByPencil(LqrPlant plant, bool continuous)
    {
        plant.Q.CopyTo(_q, 0);
        Matrix.Transpose<double>(plant.A, _a, n);
        Matrix.Transpose<double>(plant.B, _b, m);
        for (int i = 0; i < _r.Length; i++)
            _r[i] = i % (m + 1) == 0 ? plant.R : 0;

        int size = 2 * n + m;
        Sb02od(
            (byte)(continuous ? 'C' : 'D'), (byte)'B', (byte)'N', (byte)'U', (byte)'Z', (byte)'S', n, m, 0, ref _a[0], n, ref _b[0], n,
            ref _q[0], n, ref _r[0], m, ref _g[0], n, out _, ref _x[0], n, ref _real[0], ref _imaginary[0], ref _beta[0],
            ref _s[0], size, ref _t[0], size, ref _u[0], 2 * n, 0.0, ref _integers[0], ref _work[0], _work.Length, ref _flags[0],
            out int info, 1, 1, 1, 1, 1, 1);
        return info == 0 ? _x : null;
    }

    // Fortran takes every argument by reference, and then the length of each string.
    [DllImport(Library, EntryPoint = "sb08md_")]
    private static extern void Sb08md(
        in byte form, in int degree, ref double a, out double residual, ref double e, ref double work, in int length, out int info, nint l);

    [DllImport(Library, EntryPoint = "sb08nd_")]
    private static extern void Sb08nd(
        in byte form, in int degree, ref double a, out double residual, ref double e, ref double work, in int length, out int info, nint l);

    [DllImport(Library, EntryPoint = "sb02md_")]
    private static extern void Sb02md(
        in byte time, in byte inverse, in byte triangle, in byte scale, in byte sort, in int n, ref double a, in int lda, ref double g,
        in int ldg, ref double q, in int ldq, out double condition, ref double real, ref double imaginary, ref double s, in int lds,
        ref double u, in int ldu, ref int integers, ref double work, in int length, ref int flags, out int info,
        nint l1, nint l2, nint l3, nint l4, nint l5);

    [DllImport(Library, EntryPoint = "sb02od_")]
    private static extern void Sb02od(
        in byte time, in byte form, in byte factored, in byte triangle, in byte cross, in byte sort, in int n, in int m, in int p,
        ref double a, in int lda, ref double b, in int ldb, ref double q, in int ldq, ref double r, in int ldr, ref double l, in int ldl,
        out double condition, ref double x, in int ldx, ref double real, ref double imaginary, ref double beta, ref double s, in int lds,
        ref double t, in int ldt, ref double u, in int ldu, in double tolerance, ref int integers, ref double work, in int length,
        ref int flags, out int info, nint l1, nint l2, nint l3, nint l4, nint l5, nint l6);
}
