using Rootsmith.Basics;
using Rootsmith.Doubles;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Doubles;

internal static class Codes
{
    /// <summary>A square system as it is written, in the form that the kernels run.</summary>
    public static EquationCode Code(SystemDefinition system) =>
        new(EquationCompiler.Compile(system, new SquareSystem(system.Equations, []), new WorkMeter(default)));

    /// <summary>Asserts that the list has each expected point once, to a relative tolerance, and no others.</summary>
    public static void AssertPoints(IReadOnlyCollection<Complex[]> expected, PointList found, double tolerance)
    {
        Complex[][] points = [.. Enumerable.Range(0, found.Count).Select(i => found[i].ToArray())];
        Assert.Equal(expected.Count, points.Length);
        Assert.All(expected, wanted => Assert.Single(points, point =>
            point.Zip(wanted).All(pair => (pair.First - pair.Second).Magnitude <= tolerance * wanted.Max(z => z.Magnitude))));
    }
}
