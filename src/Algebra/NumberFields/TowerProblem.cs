using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// One vector, such as a GCD or an inverse, that is computed in a tower modulo primes and then confirmed exactly. If the lucky primes
/// all meet a zero divisor, a defining polynomial has a factor. That factor is then lifted instead, confirmed by division, and thrown in
/// a <see cref="ReducibleExtensionException"/>. The kind of an answer is the level of that polynomial, or null for the vector itself.
/// </summary>
internal abstract class TowerProblem : BranchingProblem<int?>
{
    private readonly ScaledVector[] _input;
    private Rational[] _answer = [];

    /// <param name="ring">The tower.</param>
    /// <param name="operands">Vectors that are not zero.</param>
    protected TowerProblem(ExactTower ring, params Rational[][] operands)
        : this(ring, [.. ring.Tower.Defining.Concat(operands).Select(vector => ScaledVector.Of(vector, ring.Cancellation))])
    {
    }

    private TowerProblem(ExactTower ring, ScaledVector[] input)
        : base(input) => (Ring, _input) = (ring, input);

    protected ExactTower Ring { get; }

    protected int Top => Ring.Tower.Height;

    protected Rational[] Solve() => Run(new WorkContext(Ring.Cancellation)).Kind is { } level
        ? throw new ReducibleExtensionException(Ring.Tower, level, _answer)
        : _answer;

    /// <summary>The image of the answer, or null at a zero divisor.</summary>
    protected abstract Lanes[]? Image(LaneTower ring, Lanes[][] operands);

    protected abstract bool Confirm(Rational[] candidate);

    protected sealed override (int? Kind, Lanes[][] Vectors)? Compute(TracedLanes lanes)
    {
        Lanes[][] residues = Array.ConvertAll(_input, lanes.Residues);
        for (int i = Top; i < _input.Length; i++)
            lanes.Require(residues[i][Array.FindLastIndex(_input[i].Numerators, c => !c.IsZero)]);
        if (!lanes.Live.Any)
            return null;

        var ring = new LaneTower(Ring.Tower, residues[..Top], lanes);
        return Image(ring, residues[Top..]) is { } image ? (null, [image]) : (ring.ZeroDivisor.Level, [ring.ZeroDivisor.Factor]);
    }

    protected sealed override bool Accept(int? kind, ScaledVector[] candidate)
    {
        _answer = candidate[0].ToRationals(Ring.Cancellation);
        return kind is { } level ? Ring.DivideExactly(level, Ring.Tower.Defining[level], _answer) is not null : Confirm(_answer);
    }
}
