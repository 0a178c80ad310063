using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Proves that a box around the point x in each lane holds exactly one solution of F = 0, and that it is simple. The test is Krawczyk's
/// (Computing 4, 1969), with the strict inclusion of Rump (Acta Numerica 19, 2010).
/// </summary>
/// <remarks>
/// Let L U be the computed factors of the Jacobian at x, and δ the computed Newton step. The box has the radii ρ s, for a scale
/// s ≥ |x| and a small ρ. If y ↦ y - (L U)⁻¹ F(y) maps it strictly into itself and contracts, it has one fixed point there.
/// With m the majorant of F at s, d the degree, and w = |(L U)⁻¹| (m + |L| |U| s), the image lies within
/// <code>e = (ε + λ ρ + d² ρ²) w</code>
/// of x - δ. Here ε m bounds the rounding of F(x); λ covers the rounding of the Jacobian and of the linear algebra; and d² ρ m bounds
/// how much the Jacobian, applied to s, changes across the box. So |δ| + e &lt; ρ s is the whole test, and x - δ ± e encloses the
/// solution. The bounds hold for complex y too. So a solution that is proved from a real point is real, by symmetry.
/// </remarks>
internal sealed class KrawczykTest<TField>(EquationCode code, Evaluator<Majorant> majorants)
    where TField : unmanaged, ISimdField<TField>
{
    // While d ρ is below this, (1 + ρ)^d - 1 exceeds d ρ by less than one percent.
    private const double GreatestChange = 1.0 / 64;

    // Covers that percent, and the roundings in computing the bounds.
    private const double Slack = 1.05;

    private readonly EquationFormulas _equations = code.Equations;
    private readonly double _degree = Math.Max(code.Equations.Degree, 1);

    // An underflow in the Jacobian is covered by the majorant of F if no power of the scale is tiny, or if none is huge.
    private readonly double _tinyScale = Math.Pow(1e-280, 1.0 / Math.Max(code.Equations.Degree, 1));
    private readonly double _hugeScale = Math.Pow(1e140, 1.0 / Math.Max(code.Equations.Degree, 1));
    private readonly SimdArray<Vector<double>> _sensitivity = new(code.Equations.Size), _errors = new(code.Equations.Size);
    private readonly SimdArray<Vector<double>> _rowSums = new(code.Equations.Counts.SyzygySize);
    private readonly SimdArray<Vector<double>> _ones = Ones(code.Equations.Counts.SyzygySize);
    private readonly SimdLu<TField> _syzygies = new(code.Equations.Counts.SyzygySize);
    private readonly SimdArray<TField> _minors = code.Syzygies?.CreateSlots<TField>() ?? default;
    private readonly SimdArray<Majorant> _minorMajorants = code.Syzygies?.CreateSlots<Majorant>() ?? default;

    /// <summary>w: about how far each coordinate moves if every term of F changes by its own size.</summary>
    public ReadOnlySpan<Vector<double>> Sensitivity => _sensitivity.Span;

    /// <summary>e.</summary>
    public ReadOnlySpan<Vector<double>> Errors => _errors.Span;

    /// <summary>ρ.</summary>
    public Vector<double> Radius { get; private set; }

    /// <summary>Whether to spend several times as long on bounds that an ill-conditioned solution can pass.</summary>
    public bool IsSharp { get; set; }

    /// <summary>λ.</summary>
    public double LinearError(SimdLu<TField> factors) => (_degree * code.Error(1)) + factors.Error;

    /// <summary>Returns a bit for each lane that passes.</summary>
    /// <param name="factors">Of the Jacobian.</param>
    /// <param name="step">δ.</param>
    /// <param name="scale">s.</param>
    /// <param name="residualError">ε.</param>
    [MethodImpl(Kernel.Hot)]
    public int Run(SimdLu<TField> factors, ReadOnlySpan<TField> step, ReadOnlySpan<Vector<double>> scale, double residualError)
    {
        Span<Vector<double>> w = _sensitivity.Span, errors = _errors.Span;
        Span<Majorant> variables = majorants.Variables;
        Vector<double> least = scale[0], greatest = least;
        for (int i = 0; i < variables.Length; i++)
            (variables[i], least, greatest) = (new(scale[i]), Vector.MinNative(least, scale[i]), Vector.MaxNative(greatest, scale[i]));
        majorants.ComputeValues();
        for (int i = 0; i < w.Length; i++)
            w[i] = majorants[i].Value;
        Bound(factors, w, scale);

        // Twice what the step and the rounding of F need, so that the other half is left for the rest.
        Vector<double> radius = default;
        for (int i = 0; i < w.Length; i++)
            radius = Vector.MaxNative(radius, (step[i].Magnitude + (w[i] * residualError)) / scale[i]);
        Radius = radius += radius;

        Vector<double> change = radius * _degree;
        Vector<double> factor = (Vector.Create(residualError) + (radius * LinearError(factors)) + (change * change)) * Slack;
        Vector<long> passes = Vector.LessThan(change, Vector.Create(GreatestChange))
            & (Vector.GreaterThan(least, Vector.Create(_tinyScale)) | Vector.LessThan(greatest, Vector.Create(_hugeScale)));
        for (int i = 0; i < w.Length; i++)
        {
            errors[i] = factor * w[i];
            passes &= Vector.LessThan((step[i].Magnitude + errors[i]) * Slack, radius * scale[i]);
        }

        return passes.Bits();
    }

    /// <summary>
    /// After <see cref="Run"/> has passed: replaces <see cref="Errors"/> by those of one more step with the same factors, which costs a
    /// fraction of a new test. Returns a bit for each lane in which they hold.
    /// </summary>
    /// <remarks>
    /// Let the step start within η s of the solution, and be at most σ s long. With c = λ + d² ρ, it ends within (ε + c (η + σ)) w of the
    /// solution. If c w ≤ s / 2, that gives η ≤ 3 σ + 2 ε max(w / s), and so the new errors are (2 ε + 4 c σ) w.
    /// </remarks>
    [MethodImpl(Kernel.Hot)]
    public int Refine(SimdLu<TField> factors, ReadOnlySpan<TField> step, ReadOnlySpan<Vector<double>> scale, double residualError)
    {
        Span<Vector<double>> w = _sensitivity.Span, errors = _errors.Span;
        Vector<double> change = ((Radius * (_degree * _degree)) + Vector.Create(LinearError(factors))) * Slack, length = default;
        Vector<long> contracts = Vector<long>.AllBitsSet;
        for (int i = 0; i < w.Length; i++)
        {
            // A step that is not a number fails the second comparison.
            Vector<double> size = step[i].Magnitude;
            contracts &= Vector.LessThan(change * w[i] * 2, scale[i]) & Vector.LessThan(size, scale[i]);
            length = Vector.MaxNative(length, size / scale[i]);
        }

        Vector<double> factor = (Vector.Create(2 * residualError) + (change * length * 4)) * Slack;
        for (int i = 0; i < w.Length; i++)
            errors[i] = factor * w[i];
        return contracts.Bits();
    }

    /// <summary>After <see cref="Run"/>: how far one of the values may be anywhere in the box from the one computed at x.</summary>
    [MethodImpl(Kernel.Inline)]
    public Vector<double> Spread(int value, double roundingError) =>
        majorants[value].Value * ((Radius * _degree) + Vector.Create(roundingError)) * Slack;

    /// <summary>After <see cref="Run"/>: a bit for each lane in which this value is not zero anywhere in the box.</summary>
    [MethodImpl(Kernel.Inline)]
    public int IsNonZero(int value, TField computed, double roundingError) => Exceeds(computed, Spread(value, roundingError));

    /// <summary>
    /// After <see cref="Run"/>: those of the lanes in which the matrix H of <see cref="ValueCounts.SyzygySize"/> is invertible on the
    /// whole box. It is if its determinant is not zero, or if |(L U)⁻¹| |L U - H| has row sums below 1, for the factors of the computed H.
    /// </summary>
    /// <param name="values">All the values at x, in doubles.</param>
    /// <param name="lanes">A bit for each lane that matters.</param>
    [MethodImpl(Kernel.Hot)]
    public int ImpliesOtherEquations(ReadOnlySpan<TField> values, int lanes)
    {
        int order = _equations.Counts.SyzygySize, first = _equations.ValueCount - (order * order);
        int known = order == 0 ? lanes : code.Syzygies is { } determinant ? lanes & HasDeterminant(determinant, values, first) : 0;
        if (known == lanes)
            return lanes;

        Span<Vector<double>> sums = _rowSums.Span;
        values[first..].CopyTo(_syzygies.Matrix);
        for (int i = 0; i < order; i++)
        {
            Vector<double> sum = default;
            for (int j = 0; j < order; j++)
                sum += majorants[first + (i * order) + j].Value;
            sums[i] = sum;
        }

        int passes = _syzygies.Factor(_ones.Span);
        Bound(_syzygies, sums, _ones.Span);
        Vector<double> factor = ((Radius * _degree) + Vector.Create(code.Error(1) + _syzygies.Error)) * Slack;
        foreach (Vector<double> sum in sums)
            passes &= Vector.LessThan(sum * factor, Vector<double>.One).Bits();
        return known | (lanes & passes);
    }

    [MethodImpl(Kernel.Inline)]
    private static int Exceeds(TField computed, Vector<double> spread)
    {
        // A modulus whose square overflows is infinite, and says nothing.
        Vector<double> modulus = computed.Modulus, reach = (spread * Slack) + Vector.Create(2 * Majorant.Floor);
        return (Vector.GreaterThan(modulus, reach) & Vector.LessThan(modulus, Vector.Create(double.PositiveInfinity))).Bits();
    }

    /// <summary>
    /// A bit for each lane in which the determinant of H is not zero anywhere in the box. Each of its terms has n factors, whose relative
    /// errors add up. A minor adds the roundings of one sum of up to n products, and of a change of sign.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private int HasDeterminant(SparseDeterminant determinant, ReadOnlySpan<TField> values, int first)
    {
        Span<TField> entries = _minors.Span[Plan.FirstParameter..];
        Span<Majorant> sizes = _minorMajorants.Span[Plan.FirstParameter..];
        int[] places = determinant.Entries;
        for (int i = 0; i < places.Length; i++)
            (entries[i], sizes[i]) = (values[first + places[i]], majorants[first + places[i]]);

        int order = _equations.Counts.SyzygySize;
        Vector<double> change = ((Radius * _degree) + Vector.Create(code.Error(1) + ((order + 8) * DoubleBall.Unit))) * order;
        Vector<double> spread = determinant.Evaluate(_minorMajorants).Value * change * Slack;
        return Exceeds(determinant.Evaluate(_minors), spread) & Vector.LessThan(change, Vector.Create(GreatestChange)).Bits();
    }

    [MethodImpl(Kernel.Inline)]
    private void Bound(SimdLu<TField> factors, Span<Vector<double>> m, ReadOnlySpan<Vector<double>> s)
    {
        if (IsSharp)
            factors.BoundSharply(m, s);
        else
            factors.Bound(m, s);
    }

    private static SimdArray<Vector<double>> Ones(int count)
    {
        var ones = new SimdArray<Vector<double>>(count);
        ones.Span.Fill(Vector<double>.One);
        return ones;
    }
}
