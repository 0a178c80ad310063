using System.Runtime.InteropServices;
using Rootsmith.Control;
using Rootsmith.Matrices;

namespace Rootsmith.Benchmarks;

/// <summary>SLICOT's H∞ norm and H∞ design for one model, with their work arrays allocated beforehand.</summary>
internal sealed class SlicotRobust(StateSpace model)
{
    // What the routines' manuals suggest: about the square root of the precision.
    private const double Tolerance = 1e-8;

    // SB10AD bisects downwards from a γ that must be admissible.
    private const double FirstGamma = 1e4;

    private readonly int _n = model.Order, _m = model.Inputs, _p = model.Outputs;
    private readonly double[] _a = Columns(model.GetA()), _b = Columns(model.GetB());
    private readonly double[] _c = Columns(model.GetC()), _d = Columns(model.GetD());
    private readonly double[] _work = new double[1 << 20], _complex = new double[1 << 18];
    private readonly double[][] _results = [.. Enumerable.Range(0, 9).Select(_ => new double[1 << 14])];
    private readonly int[] _integers = new int[1 << 14], _flags = new int[1 << 10];

    /// <summary>AB13DD. Null when it reports a failure.</summary>
    public double? Norm()
    {
        double[] frequency = [0, 1], gain = [0, 0];
        Ab13dd(
            (byte)(model.SampleTime is null ? 'C' : 'D'), (byte)'I', (byte)'S', (byte)'D', _n, _m, _p,
                ref frequency[0], in _a[0], _n, in _a[0], _n,
            in _b[0], _n, in _c[0], _p, in _d[0], _p, ref gain[0], Tolerance, ref _integers[0], ref _work[0], _work.Length,
            ref _complex[0], _complex.Length / 2, out int info, 1, 1, 1, 1);
        return info == 0 ? gain[0] / gain[1] : null;
    }

    /// <summary>SB10AD, by bisection alone. Null when it reports a failure.</summary>
    public double? Gamma(int measurements, int controls)
    {
        double gamma = FirstGamma;
        double[][] r = _results;
        Sb10ad(
            1, _n, _m, _p, controls, measurements, ref gamma, in _a[0], _n, in _b[0], _n, in _c[0], _p, in _d[0], _p,
            ref r[0][0], _n, ref r[1][0], _n, ref r[2][0], _m, ref r[3][0], _m,
            ref r[4][0], 2 * _n, ref r[5][0], 2 * _n, ref r[6][0], _p, ref r[7][0], _p, ref r[8][0], Tolerance, 0.0,
            ref _integers[0], _integers.Length, ref _work[0], _work.Length, ref _flags[0], _flags.Length, out int info);
        return info == 0 ? gamma : null;
    }

    private static double[] Columns(double[,] matrix) => Matrix.Transposed<double>([.. Dense.Entries(matrix)], matrix.GetLength(1));

    [DllImport(Slicot.Library, EntryPoint = "ab13dd_")]
    private static extern void Ab13dd(
        in byte time, in byte descriptor, in byte scale, in byte feedthrough, in int n, in int m, in int p, ref double frequency,
        in double a, in int lda, in double e, in int lde, in double b, in int ldb, in double c, in int ldc, in double d, in int ldd,
        ref double gain, in double tolerance, ref int integers, ref double work, in int length, ref double complex, in int complexLength,
        out int info, nint l1, nint l2, nint l3, nint l4);

    [DllImport(Slicot.Library, EntryPoint = "sb10ad_")]
    private static extern void Sb10ad(
        in int job, in int n, in int m, in int p, in int controls, in int measurements, ref double gamma,
        in double a, in int lda, in double b, in int ldb, in double c, in int ldc, in double d, in int ldd,
        ref double ak, in int ldak, ref double bk, in int ldbk, ref double ck, in int ldck, ref double dk, in int lddk,
        ref double ac, in int ldac, ref double bc, in int ldbc, ref double cc, in int ldcc, ref double dc, in int lddc,
        ref double conditions, in double tolerance, in double margin, ref int integers, in int integerLength,
            ref double work, in int length,
        ref int flags, in int flagLength, out int info);
}
