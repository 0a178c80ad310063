using System.ComponentModel;
using System.Text;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Plans;

namespace Rootsmith.CompilerServices;

/// <summary>Joins generated code to the runtime. It is not for direct use.</summary>
/// <typeparam name="TReal">The generated type of a real solution.</typeparam>
/// <typeparam name="TComplex">The generated type of a complex solution.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class GeneratedSystem<TReal, TComplex>
    where TReal : RealSolution
    where TComplex : ComplexSolution
{
    private readonly Func<RealSolution, TReal> _asReal;
    private readonly Func<ComplexSolution, TComplex> _asComplex;

    /// <summary>Reads the plan. If it is empty, damaged, for another text or in an unknown format, the first use plans again.</summary>
    /// <param name="text">The system, in UTF-8.</param>
    /// <param name="order">The declared order, or <c>auto</c>.</param>
    /// <param name="tables">The plan's tables, in Base64.</param>
    /// <param name="statements">The part of the plan that is C#, if any.</param>
    /// <param name="asReal">Wraps a real solution.</param>
    /// <param name="asComplex">Wraps a complex solution.</param>
    public GeneratedSystem(
        ReadOnlySpan<byte> text,
        string order,
        ReadOnlySpan<byte> tables,
        PlanStatements? statements,
        Func<RealSolution, TReal> asReal,
        Func<ComplexSolution, TComplex> asComplex)
    {
        (_asReal, _asComplex) = (asReal, asComplex);
        Action<PlanMachine>? compiled = statements is null ? null : machine => statements(new PlanFrame(machine));
        string source = Encoding.UTF8.GetString(text);
        var definition = new Lazy<SystemDefinition>(() => SystemParser.Parse(source));
        SolvingPlan? plan = PlanFormat.Read(StoredBytes.Decode(tables));
        bool isForText = plan is not null && (plan.IsFirstFormat || plan.TextDigest == SolvingPlan.DigestOfText(text));
        System = new PolynomialSystem(new Family(definition, order, isForText ? new(plan!, compiled, SolveRoute.Generated) : null));
    }

    /// <summary>The system, which solves with the generated plan.</summary>
    public PolynomialSystem System { get; }

    /// <inheritdoc cref="PolynomialSystem.Solve(ReadOnlySpan{Rational}, SolveOptions)"/>
    public SolveResult<TReal, TComplex> Solve(ReadOnlySpan<Rational> values, SolveOptions options) => Typed(System.Solve(values, options));

    /// <inheritdoc cref="PolynomialSystem.SolveMany"/>
    public IReadOnlyList<SolveResult<TReal, TComplex>> SolveMany(IEnumerable<IReadOnlyList<Rational>> instances, SolveOptions options) =>
        [.. System.SolveMany(instances, options).Select(Typed)];

    /// <summary>Solves many members, and keeps what <paramref name="selector"/> reads from each result.</summary>
    public IReadOnlyList<T> SolveMany<T>(
        IEnumerable<IReadOnlyList<Rational>> instances, Func<SolveResult<TReal, TComplex>, T> selector, SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(selector);
        return System.SolveMany(instances, result => selector(Typed(result)), options);
    }

    private SolveResult<TReal, TComplex> Typed(SolveResult result) => new(result, _asReal, _asComplex);
}
