using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Control.Spectra;
using Rootsmith.Control.Systems;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Synthesis;

/// <summary>
/// A plant from disturbances w and controls u to errors z and measurements y, which meets the standard assumptions of H∞ design. Those
/// are in chapter 17 of K. Zhou, J. C. Doyle and K. Glover, Robust and Optimal Control (1996), and each is decided exactly.
/// </summary>
/// <remarks>
/// A design has two sides, each with a Riccati equation: the control side, from w and u to z, and its dual, the filter side.
/// A discrete plant is designed for as the continuous one that has the same gains, by <see cref="Realization{T}.ToHalfPlane"/>.
/// </remarks>
internal sealed class StandardPlant
{
    // A pole that so many bits cannot tell from z = -1 is treated as lying there.
    private const int PoleBits = 1024;

    private readonly CancellationToken _cancellation;

    // The plant under a static feedback u = K y + v, which has moved any pole away from z = -1, where the map to continuous time fails.
    private readonly Realization<Fraction> _shifted;

    public StandardPlant(Realization<Fraction> plant, bool isSampled, int measurements, int controls, CancellationToken cancellation)
    {
        (Given, IsSampled, Measurements, Controls, _cancellation) = (plant, isSampled, measurements, controls, cancellation);
        IsDecoupled = isSampled ? Check<DiscreteTime>() : Check<ContinuousTime>();
        (_shifted, Shift) = (plant, Block<Fraction>.Zero(controls, measurements));

        // The pole is neither unreached nor unseen, so nearly every gain moves it.
        for (var random = new SplitMix(0); isSampled && HasPoleAtNyquist(_shifted.A);)
        {
            double size = Scalar.MaxLog2<Fraction>(plant.B[.., ^controls..].Entries)
                + Scalar.MaxLog2<Fraction>(plant.C[^measurements.., ..].Entries);
            Shift = new(controls, measurements, (_, _) => new(Ball.Exact(1 + random.Below(64), -8 - (long)size).ToRational()));
            Block<Fraction> outputs = Block<Fraction>.Identity(plant.Outputs), inputs = Block<Fraction>.Identity(plant.Inputs);
            _shifted = plant.Between(outputs.Above(outputs[^measurements.., ..]), inputs.Beside(inputs[.., ^controls..]))
                .Close(new(Shift), 0, cancellation) ?? plant;
        }
    }

    public Realization<Fraction> Given { get; }

    public bool IsSampled { get; }

    public int Measurements { get; }

    public int Controls { get; }

    /// <summary>The K above, which a controller for <see cref="Continuous{T}"/> must have added to it.</summary>
    public Block<Fraction> Shift { get; }

    /// <summary>
    /// Whether z can plainly be made zero: the parts from u to z and from w to y have stable inverses, or the plant is stable and w does
    /// not
    /// move z. Other plants with an optimum of zero take a long search.
    /// </summary>
    public bool IsDecoupled { get; }

    /// <summary>Null when the precision is too low.</summary>
    public Realization<T>? Continuous<T>(int precision)
        where T : struct, IEnclosure<T>
    {
        Realization<T> plant = _shifted.Enclose<T>(precision).Balanced();
        return !IsSampled ? plant
            : plant.A.PlusDiagonal(T.From(1)).EncloseInverse(precision, _cancellation) is { } inverse ? plant.ToHalfPlane(inverse)
            : null;
    }

    /// <summary>The control side of a plant, or its filter side, and how many of the inputs of that are disturbances.</summary>
    public (Realization<T> System, int Disturbances) Side<T>(Realization<T> plant, bool isFilter)
        where T : struct, IScalar<T> => isFilter
        ? (plant.Dual().Part(..^Controls, ..), plant.Outputs - Measurements)
        : (plant.Part(..^Measurements, ..), plant.Inputs - Controls);

    /// <summary>
    /// Whether the Hamiltonian of one side has an eigenvalue on the boundary. At that frequency some disturbance is amplified by γ,
    /// whatever the controller does.
    /// </summary>
    public bool TouchesBoundary(bool isFilter, Rational gamma)
    {
        var (system, disturbances) = Side(Given, isFilter);
        Quadratic<Fraction> game = Quadratic.Game(system, disturbances, new(gamma));
        return !(IsSampled
            ? ExactRiccati<DiscreteTime>.HasClearBoundary(game, _cancellation)
            : ExactRiccati<ContinuousTime>.HasClearBoundary(game, _cancellation));
    }

    private bool HasPoleAtNyquist(Block<Fraction> a) =>
        a.PlusDiagonal(Fraction.From(1)) is var sum && sum.Enclose<WideBall>(0).EncloseInverse(0, _cancellation) is null
        && sum.Enclose<BigBall>(PoleBits).Inverse(PoleBits, _cancellation) is null;

    /// <summary>Refuses a plant that breaks an assumption, and returns <see cref="IsDecoupled"/>.</summary>
    private bool Check<TDomain>()
        where TDomain : ITimeDomain
    {
        (Realization<Fraction> Part, DesignWording Wording)[] sides =
        [
            (Given.Part(..^Measurements, ^Controls..), DesignWording.ForControls),
            (Given.Part(^Measurements.., ..^Controls).Dual(), DesignWording.ForMeasurements),
        ];
        foreach (var (part, wording) in sides)
        {
            IntegerPolynomial modes = FixedModes.Of(part.A, part.B, _cancellation);
            if (!Zeros.AreStable<TDomain>(modes, _cancellation))
                throw wording.FixedMode(Zeros.LeastStable<TDomain>(modes, _cancellation), TDomain.IsContinuous);
        }

        bool isInvertible = true;
        foreach (var (part, wording) in sides)
        {
            if (TDomain.IsContinuous && Structure.Zeros(new(part.D), _cancellation).Rank is var direct && direct < part.Inputs)
                throw wording.NoFeedthrough(direct, part.Inputs);

            var (zeros, rank) = Structure.Zeros(part, _cancellation);
            if (rank < part.Inputs)
                throw wording.NoRank(rank, part.Inputs);
            if (FirstOnBoundary<TDomain>(Zeros.MirroredPart<TDomain>(zeros, _cancellation)) is { } frequency)
                throw wording.BoundaryZero(frequency, TDomain.IsContinuous);

            // A delay is a zero at infinity, which has no causal inverse.
            isInvertible = isInvertible && part.Inputs == part.Outputs && zeros.Degree == part.Order
                && Zeros.AreStable<TDomain>(zeros, _cancellation);
        }

        Realization<Fraction> open = Given.Part(..^Measurements, ..^Controls);
        return isInvertible
            || (open.D.IsZero && Structure.Minimal(open, _cancellation).Order == 0 && Modes.AreStable<TDomain>(open.A, _cancellation));
    }

    /// <summary>The lowest frequency at which a polynomial vanishes on the boundary.</summary>
    private double? FirstOnBoundary<TDomain>(IntegerPolynomial f)
        where TDomain : ITimeDomain
    {
        var negated = new BigFloat[f.Length];
        TDomain.SubtractSquare<BigFloat>([.. f.Select(Fraction.Integer)], negated, _cancellation);
        return new ExactSpectrum<TDomain>(Array.ConvertAll(negated, c => -c), _cancellation).FirstZero;
    }
}
