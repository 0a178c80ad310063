using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Roots;

namespace Rootsmith.Solutions;

/// <summary>Points given by the roots of one square-free polynomial: each coordinate is a rational function of the root.</summary>
/// <param name="minimal">The polynomial.</param>
/// <param name="coordinates">In the order of <see cref="IntegerRur.Coordinates"/>.</param>
/// <param name="multiplicity">The function that gives each point's multiplicity, or null when all are simple.</param>
internal sealed class Parametrisation(BallPolynomial minimal, RootFunction[] coordinates, RootFunction? multiplicity)
{
    private List<RealRoot>? _realRoots;

    public BallPolynomial Minimal => minimal;

    public RootFunction[] Coordinates => coordinates;

    public RootFunction? Multiplicity => multiplicity;

    public static Parametrisation Of(IntegerRur rur)
    {
        var minimal = new BallPolynomial(rur.Minimal);
        var coordinates = new RootFunction[rur.Coordinates.Length];
        for (int i = 0; i < coordinates.Length; i++)
            coordinates[i] = RootFunction.Coordinate(minimal, rur.Coordinates[i]);
        return new(minimal, coordinates, rur.Multiplicity is null ? null : RootFunction.Coordinate(minimal, rur.Multiplicity));
    }

    public List<RealRoot> RealRoots(WorkContext work) => _realRoots ??= RealRoot.FindAll(minimal, work);
}
