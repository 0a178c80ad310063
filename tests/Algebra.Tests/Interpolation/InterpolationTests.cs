using Rootsmith.ClosedForms;
using Rootsmith.Interpolation;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Interpolation;

public class InterpolationTests
{
    private static readonly int[] Variables = [0, 1, 2];

    [Fact]
    public void Both_schemes_return_planted_coefficients()
    {
        var random = new Random(1);
        for (uint trial = 0; trial < 30; trial++)
        {
            // Offsets and strides in the exponents, and supports that differ from output to output.
            var batch = PrimeBatch.Draw(trial, default);
            int stride = random.Next(1, 4);
            Support[] supports = [.. Enumerable.Range(0, 3).Select(offset => RandomSupport(random, offset, stride))];
            Lanes[][] planted = Array.ConvertAll(supports, support => batch.Random(support.Count));
            BlackBox box = Box(batch, supports, planted);
            Scheme[] schemes =
                [new VandermondeScheme(supports, Variables, 1), NewtonScheme.Within(double.MaxValue, supports, Variables, box)!];
            Assert.All(schemes, scheme => Assert.Equal(Residues(planted), Residues(scheme.Solve(box, new Lanes[3], ""))));
        }
    }

    [Fact]
    public void A_support_that_misses_a_term_is_found_out()
    {
        var batch = PrimeBatch.Draw(1, default);
        Support[] whole = [Support.Powers(3, 1, 5)], part = [whole[0].Where(i => i != 3)];
        BlackBox box = Box(batch, whole, [batch.Random(6)]);
        Assert.Throws<BatchLostException>(() =>
            new Interpolator(part, Scheme.For(part, Variables, box), new SizeLimit(100)).Coefficients(box));
    }

    [Fact]
    public void Lost_lanes_and_batches_cost_only_time()
    {
        int batches = 0;
        var functions = new RationalFunctions([2], [], batch =>
        {
            // The first search and the first batch of the loop are lost entirely. All others lose three lanes midway.
            int lost = ++batches is 1 or 3 ? Lanes.AllMask : 0b10010001, calls = 0;
            return new BlackBox(batch, 1, 2, 1, (point, values) =>
            {
                batch.Drop(LiveLanes.FromMask(++calls == 3 ? ~lost : Lanes.AllMask));
                values[0] = batch.Field.One;
                values[1] = batch.Invert(batch.Field.Add(batch.Power(point[0], 3), batch.Field.FromInteger(BigInteger.Pow(10, 50))));
                for (int lane = 0; lane < Lanes.Count; lane++)
                    values[1][lane] = batch.Live[lane] ? values[1][lane] : 1;
            });
        });

        Interpolant[] result = RationalInterpolation.Numerators(functions, new SizeLimit(100), 0, default);
        Assert.Equal(
            ["a^3 + 1" + new string('0', 50), "1"], result.Select(part => Polynomial.FromTerms(["t", "a"], part.Terms(0)).ToString()));
    }

    [Fact]
    public void All_gradings_and_sign_symmetries_are_found()
    {
        // Scaling x and scaling the equation give two dimensions. Three parameters then leave one free.
        Grading[] gradings = Symmetries.Of(new Ideal(SystemParser.Parse("unknowns: x\nparameters: a, b, c\na*x^2 + b*x + c")), default);
        Assert.Equal(2, gradings.Count(grading => !grading.IsParity));
        Assert.All(gradings.Where(grading => !grading.IsParity), g => Assert.Equal(
            (g.Weights[2], g.Weights[2]), (g.Weights[0] + (2 * g.Degrees[0]), g.Weights[1] + g.Degrees[0])));

        Grading sign = Assert.Single(Symmetries.Of(new Ideal(SystemParser.Parse("unknowns: x\nparameters: a\nx^2 + a*x + 1")), default));
        Assert.Equal((true, 1, 1), (sign.IsParity, sign.Weights[0], sign.Degrees[0]));
    }

    [Fact]
    public void The_estimate_is_near_the_number_of_monomials()
    {
        // There are C(46, 6) = 9,366,819 monomials of degree up to 40 in 6 variables.
        int[][][] exponents = [.. Enumerable.Repeat<int[][]>([[.. Enumerable.Range(0, 41)]], 6)];
        Assert.InRange(new MonomialBounds(exponents, [40], [], default).CountExtensions([Support.Constant(6)], 0), 8e6, 11e6);
    }

    private static Support RandomSupport(Random random, int offset, int stride)
    {
        int[] codes = [.. Enumerable.Range(0, 125).Where(_ => random.Next(6) == 0)];
        return new(3, codes.Length, [.. codes.SelectMany(code => new[] { code % 5, offset + (stride * (code / 5 % 5)), code / 25 })]);
    }

    private static BlackBox Box(PrimeBatch batch, Support[] supports, Lanes[][] coefficients) =>
        new(batch, 3, supports.Length, 1, (point, values) =>
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = supports[i].Evaluate(coefficients[i], point, batch);
        });

    private static uint[] Residues(Lanes[][] lists) =>
        [.. lists.SelectMany(list => list).SelectMany(value => Enumerable.Range(0, Lanes.Count).Select(lane => value[lane]))];
}
