namespace Rootsmith;

/// <summary>The result of a generated solver, whose solutions have a property for each unknown.</summary>
/// <typeparam name="TReal">The generated type of a real solution.</typeparam>
/// <typeparam name="TComplex">The generated type of a complex solution.</typeparam>
public sealed partial class SolveResult<TReal, TComplex> : SolveResult
    where TReal : RealSolution
    where TComplex : ComplexSolution
{
    private readonly Func<RealSolution, TReal> _asReal;
    private readonly Func<ComplexSolution, TComplex> _asComplex;
    private IReadOnlyList<TReal>? _real;
    private IReadOnlyList<TComplex>? _complex;

    internal SolveResult(SolveResult result, Func<RealSolution, TReal> asReal, Func<ComplexSolution, TComplex> asComplex)
        : base(result) => (_asReal, _asComplex) = (asReal, asComplex);

    /// <inheritdoc cref="SolveResult.Real"/>
    public new IReadOnlyList<TReal> Real => _real ?? Publish(ref _real, base.Real, _asReal);

    /// <inheritdoc cref="SolveResult.Complex"/>
    public new IReadOnlyList<TComplex> Complex => GetComplex();

    /// <inheritdoc cref="SolveResult.GetComplex"/>
    public new IReadOnlyList<TComplex> GetComplex(SolveOptions options = default) =>
        _complex ?? Publish(ref _complex, base.GetComplex(options), _asComplex);

    /// <inheritdoc cref="SolveResult.GetIsolated"/>
    public new SolveResult<TReal, TComplex> GetIsolated(SolveOptions options = default) =>
        new(base.GetIsolated(options), _asReal, _asComplex);

    private static IReadOnlyList<TView> Publish<T, TView>(ref IReadOnlyList<TView>? views, IReadOnlyList<T> solutions, Func<T, TView> view)
    {
        Interlocked.CompareExchange(ref views, Array.AsReadOnly([.. solutions.Select(view)]), null);
        return views;
    }
}
