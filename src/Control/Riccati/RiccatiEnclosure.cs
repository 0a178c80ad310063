using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// Refines an approximate solution X of a Riccati equation by Newton's method, and bounds its error. The residual is found on balls, and
/// all else on points, which may be much shorter: each step gains as many bits as the points have to spare.
/// </summary>
/// <remarks>
/// <para>
/// In the terms of <see cref="Evaluation{TDomain, T}"/>, with G = B W⁻¹ Bᵀ, the error E satisfies -L(E) = residual - N(E). Here N(E) is
/// E G E, or in discrete time Fᵀ E G (I + E G)⁻¹ E F. Let Y be a <see cref="LyapunovCertificate{TDomain, T}"/>, and call √(vᵀ Y v) the
/// length of a vector v. Let ε ≥ 3 ‖residual‖, and let γ be the sum over the inputs of the length of that column of B times the length
/// of that row of W⁻¹ Bᵀ.
/// </para>
/// <para>
/// Suppose that ε γ ‖Y‖ ≤ 1/16. For E between -εY and εY, ‖N(E)‖ ≤ ε/14. So E → -L⁻¹(residual - N(E)) maps that range into itself, and by
/// Brouwer's theorem it holds a solution. The closed loop of that solution still decreases Y, so it is the stabilising one. For all
/// vectors, |uᵀ E v| is at most ε times their lengths, and 8/7 of that bounds E (I + G E)⁻¹. This gives the radii of X and of the gains.
/// Nothing here needs a weight to be definite. The bound from a Lyapunov matrix is that of G. Hewer and C. Kenney, "The sensitivity of
/// the stable Lyapunov equation", SIAM Journal on Control and Optimization 26 (1988).
/// </para>
/// </remarks>
internal readonly ref struct RiccatiEnclosure<TDomain, TBall, TPoint>
    where TDomain : ITimeDomain
    where TBall : struct, IEnclosure<TBall>
    where TPoint : struct, IApproximation<TPoint>
{
    // The logarithms of 3, 1/16 and 8/7, each rounded to the safe side.
    private const double Log2OfThree = 1.6, Log2OfLimit = -4.01, Log2OfEightSevenths = 0.2;

    private readonly Evaluation<TDomain, TBall> _at;
    private readonly Span<TPoint> _loop, _certificate;
    private readonly TPoint _shift;
    private readonly Effort _effort;
    private readonly int _n;

    public RiccatiEnclosure(int n, int m, bool withUpdate, TPoint shift, Effort effort, scoped ref Workspace workspace)
    {
        (_n, _shift, _effort) = (n, shift, effort);
        _at = new(n, m, withUpdate, ref workspace);
        _loop = workspace.Take<TPoint>(n * n);
        _certificate = workspace.Take<TPoint>(n * n);
        X = workspace.Take<TBall>(n * n);
    }

    /// <summary>The approximation: symmetric, and made of exact numbers.</summary>
    public Span<TBall> X { get; }

    /// <summary>log₂ of the largest entry in the residual of the last evaluation.</summary>
    public double Log2Residual => Scalar.MaxLog2<TBall>(_at.Residual);

    /// <summary>Finds the gain, closed loop and residual of X. False when the weight of the inputs may be singular.</summary>
    public bool TryEvaluate(Plant<TBall> plant, Workspace workspace)
    {
        if (!_at.TryEvaluate(plant, X, workspace, _effort.Cancellation))
            return false;

        for (int i = 0; i < _loop.Length; i++)
            _loop[i] = _at.Loop[i].ToPoint<TPoint>(_effort.Precision);
        return true;
    }

    /// <summary>A Newton step from the last evaluation. X then has this precision.</summary>
    public bool TryImprove(int precision, Workspace workspace)
    {
        Span<TPoint> step = workspace.Take<TPoint>(_n * _n);
        long exponent = ToPoints(_at.Residual, step);
        if (!Doubling<TDomain, TPoint>.TrySolveLyapunov(_loop, step, _shift, _n, TPoint.Bits(_effort.Precision), _effort, workspace))
            return false;

        for (int i = 0; i < _n; i++)
        {
            for (int j = 0; j <= i; j++)
                X[i * _n + j] = X[j * _n + i] = (X[i * _n + j] + TBall.Near(step[i * _n + j], precision).ScaleB(exponent)).Centre();
        }

        return true;
    }

    /// <summary>
    /// A Newton step that is solved to this many bits, which may be far more than the points have. It leaves X alone if it fails.
    /// </summary>
    public bool TryImproveBy(int bits, int precision)
    {
        BigFloat[] loop = new BigFloat[_n * _n], residual = new BigFloat[_n * _n];
        for (int i = 0; i < loop.Length; i++)
            (loop[i], residual[i]) = (_at.Loop[i].ToPoint<BigFloat>(0), _at.Residual[i].ToPoint<BigFloat>(0));
        if (LyapunovRefinement<TDomain>.Approximate(loop, residual, _n, bits, _effort.Cancellation) is not { } step)
            return false;

        for (int i = 0; i < _n; i++)
        {
            for (int j = 0; j <= i; j++)
                X[i * _n + j] = X[j * _n + i] = (X[i * _n + j] + TBall.Near(step.Centre(i, j), precision)).Centre();
        }

        return true;
    }

    /// <summary>Writes balls around the last evaluation that hold the exact regulator. False when that cannot be proved.</summary>
    public bool TryEnclose(Plant<TBall> plant, Regulator<TBall> regulator, Workspace workspace)
    {
        int n = _n, m = plant.Inputs;
        double loopRadius = Log2Radius(_at.Loop) + Math.Log2(n);
        if (!LyapunovCertificate<TDomain, TPoint>.TryFind(_loop, loopRadius, _certificate, _shift, n, _effort, workspace))
            return false;

        // From here on every size is an upper bound on a binary logarithm, since a long residual is far below the range of doubles.
        double epsilon = Matrix.Log2Norm<TBall>(_at.Residual, n) + Log2OfThree, norm = Matrix.Log2Norm<TPoint>(_certificate, n);
        Span<double> states = workspace.Take<double>(n), inputs = workspace.Take<double>(m), steering = workspace.Take<double>(m);
        for (int j = 0; j < n; j++)
            states[j] = (_certificate[j * n + j].Log2 + Scalar.Log2Error) / 2;
        double gamma = double.MinValue;
        for (int k = 0; k < m; k++)
        {
            inputs[k] = Log2Length(plant.Input.Slice(k * n, n), norm, workspace);
            steering[k] = Log2Length(_at.Steering.Slice(k * n, n), norm, workspace);
            gamma = k == 0 ? inputs[k] + steering[k] : Scalar.Log2Sum(gamma, inputs[k] + steering[k]);
        }

        if (!(epsilon < TPoint.Range && epsilon + gamma + norm <= Log2OfLimit))
            return false;

        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j <= i; j++)
                regulator.Cost[i * n + j] = regulator.Cost[j * n + i] = X[i * n + j].WidenByPower(epsilon + states[i] + states[j]);
        }

        // K moves by W⁻¹ Bᵀ E, or by W⁻¹ Bᵀ E (I + G E)⁻¹ F, where column j of F is no longer than unit vector j.
        for (int k = 0; k < m; k++)
        {
            for (int j = 0; j < n; j++)
                regulator.Gain[k * n + j] = _at.Gain[k * n + j].WidenByPower(epsilon + Log2OfEightSevenths + steering[k] + states[j]);
        }

        // The update M moves likewise, with I - B M in place of F.
        for (int j = 0; j < n && !_at.Update.IsEmpty; j++)
        {
            double column = states[j];
            for (int k = 0; k < m; k++)
                column = Scalar.Log2Sum(column, inputs[k] + _at.Update[k * n + j].Log2 + Scalar.Log2Error);
            for (int k = 0; k < m; k++)
                regulator.Update[k * n + j] = _at.Update[k * n + j].WidenByPower(epsilon + Log2OfEightSevenths + steering[k] + column);
        }

        if (TDomain.IsContinuous)
            regulator.Gain[..regulator.Update.Length].CopyTo(regulator.Update);
        return true;
    }

    private static double Log2Radius(ReadOnlySpan<TBall> balls)
    {
        double largest = default(TBall).Log2Radius;
        foreach (TBall ball in balls)
            largest = double.MaxNative(largest, ball.Log2Radius);
        return largest + Scalar.Log2Error;
    }

    /// <summary>Rounds the centres, divided by the power of two that is returned, so that the largest is near 1.</summary>
    private long ToPoints(ReadOnlySpan<TBall> balls, Span<TPoint> points)
    {
        // Balls in doubles are in range already, and so is zero.
        double largest = typeof(TBall) == typeof(WideBall) ? 0 : Scalar.MaxLog2(balls);
        long exponent = largest == default(TBall).Log2 ? 0 : (long)largest;
        for (int i = 0; i < balls.Length; i++)
            points[i] = balls[i].ScaleB(-exponent).ToPoint<TPoint>(_effort.Precision);
        return exponent;
    }

    /// <summary>An upper bound on log₂ √(vᵀ Y v) for every v in the balls. It is infinite when that cannot be found.</summary>
    private double Log2Length(ReadOnlySpan<TBall> v, double norm, Workspace workspace)
    {
        // No entry is above 2^size, so Euclid's length is at most √n times that.
        double size = Scalar.MaxLog2(v) + Scalar.Log2Error, stretch = (norm + Math.Log2(_n)) / 2;
        if (size < -TPoint.Range / 2)
            return stretch + size;
        if (size > TPoint.Range / 2)
            return double.PositiveInfinity;

        Span<TPoint> point = workspace.Take<TPoint>(_n), image = workspace.Take<TPoint>(_n);
        long exponent = ToPoints(v, point);
        Matrix.AddProduct(point, _certificate, image, _n);
        double rounding = 1 + LyapunovCertificate<TDomain, TPoint>.Log2OfSumError(_n, _effort) + 2 * (stretch + size);
        double square = Scalar.Log2Sum(TPoint.Dot(point, image).Log2 + Scalar.Log2Error + 2 * exponent, rounding);
        return Scalar.Log2Sum(square / 2, stretch + Log2Radius(v));
    }
}
