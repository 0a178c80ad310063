using Rootsmith.Basics;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;

namespace Rootsmith.Tests;

public class CensusTests
{
    // The solutions are x = ±sqrt(a), with y = b - a and z = 0 at both.
    [Fact]
    public void The_random_member_has_only_the_coincidences_of_the_family()
    {
        var ideal = new Ideal(SystemParser.Parse("unknowns: x, y, z\nparameters: a, b\nx^2 = a\ny + x^2 = b\nz = x^2 - a"), default);
        var plan = Planner.Learn(ideal, null, PlanningEffort.RunTime, new WorkMeter(default))!.Plan;
        using var census = new Census(new RunnablePlan(plan, null, SolveRoute.General));
        Assert.True(census.LoadRandomMember(default));
        Assert.Equal([2, 1, 1], Enumerable.Range(0, 3).Select(coordinate => census.CountDistinct(coordinate, default)));
        Assert.Equal([0, 0, 2], Enumerable.Range(0, 3).Select(coordinate => census.CountAt(coordinate, 0, 0)));
    }

    [Fact]
    public void The_census_counts_planted_coincidences()
    {
        var (field, random, seeds) = (new PrimeField(200_000_033), new Random(5), new SplitMix(5));
        for (int degree = 1; degree <= 24; degree++)
        {
            // f has the roots 1 to n, and g = Σ hᵢ f / (t - i) makes the coordinate hᵢ at root i.
            uint[] values = [.. Enumerable.Range(0, degree).Select(_ => (uint)random.Next((degree / 2) + 1))];
            ResiduePolynomial g = Enumerable.Range(0, degree).Select(i => Product(i) * values[i]).Aggregate((sum, term) => sum + term);
            var census = new RootCensus(degree);
            Product(-1).Coefficients.CopyTo(census.Minimal, 0);
            g.Coefficients.CopyTo(census.Numerator, 0);
            Assert.True(census.Prepare(field));
            Assert.Equal(values.Distinct().Count(), census.CountDistinct(ref seeds));
            Assert.All([0u, 1u, 1000u], value => Assert.Equal(values.Count(other => other == value), census.CountAt(value)));

            ResiduePolynomial Product(int omitted) => Enumerable.Range(0, degree).Where(i => i != omitted)
                .Aggregate(new ResiduePolynomial(field, [1]), (product, i) =>
                    product * new ResiduePolynomial(field, [field.Negate((uint)i + 1), 1]));
        }

        var square = new RootCensus(2);
        (square.Minimal[0], square.Minimal[1]) = (1, 2);
        Assert.False(square.Prepare(field));
    }
}
