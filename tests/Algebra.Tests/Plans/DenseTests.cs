using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Tests.Orders;

namespace Rootsmith.Tests.Plans;

/// <summary>Each way of saving products on dense systems, against the plain computation.</summary>
public class DenseTests
{
    private static readonly LaneField Field = Batch(0);

    [Theory]
    [InlineData(30, 9, 1)]
    [InlineData(47, 6, 2)]
    [InlineData(14, 21, 3)]
    [InlineData(150, 2, 4)]
    public void The_dense_Krylov_step_gives_the_sequences_of_the_matrix(int chains, int longest, int seed)
    {
        // Chains of random lengths on shuffled entries, and three observed rows: a dense one, a copy and an empty one.
        const int Length = 230, Compared = 23, First = Plan.FirstParameter, Pool = 1000;
        var random = new Random(seed);
        int[] lengths = [.. Enumerable.Range(0, chains).Select(_ => random.Next(1, longest + 1))];
        int size = lengths.Sum(), next = 0;
        int[] entries = [.. Enumerable.Range(0, size)];
        random.Shuffle(entries);
        var rows = new SlotRow[size + 3];
        foreach (int depth in lengths.SelectMany(length => Enumerable.Range(0, length)))
            rows[entries[next++]] = depth == 0 ? DenseRow() : new SlotRow([entries[next - 2]], [Plan.One]);
        (rows[size], rows[size + 1], rows[size + 2]) = (DenseRow(), new SlotRow([entries[^1]], [Plan.One]), new SlotRow([], []));

        // Further rows fill the last panel, so that the dense form is the cheaper one.
        SlotRow[] observed = [.. rows, .. Enumerable.Repeat(rows[size], 15 - ((chains + 2) % 16))];
        var matrix = new SlotMatrix(size, observed);
        Assert.NotNull(DenseKrylov.For(matrix, size, Length));
        var step = new KrylovStep(matrix, size, functional: First, Length, target: First + Pool);
        using var machine = new PlanMachine(new Plan(0, First + Pool + (20 * Length), [], [new RandomStep(First, Pool), step], []));
        machine.Run(Field, default);

        Lanes[] slots = machine.Slots.ToArray(), vector = slots[First..(First + size)];
        for (int k = 0; k < Compared; k++)
        {
            vector = Array.ConvertAll(rows, row =>
                Dot(row.Slots.Select(slot => slots[slot]), row.Columns.Select(column => vector[column])));
            for (int i = 0; i < 3; i++)
                Assert.Equal(vector[size + i].Vector, slots[First + Pool + (i * Length) + k].Vector);
        }

        SlotRow DenseRow()
        {
            int[] columns = [.. Enumerable.Range(0, size).Where(_ => random.Next(100) > 0)];
            return new SlotRow(columns, Array.ConvertAll(columns, _ => First + random.Next(Pool)));
        }
    }

    [Fact]
    public void Both_widths_of_the_panel_kernel_hold_the_largest_sums()
    {
        // Each of the 64 pairs gives (-1 - 1)^2 = 4, and a sum is reduced by 2^32.
        uint prime = Primes.At(0);
        var field = new LaneField([.. Enumerable.Repeat(prime, Lanes.Count)]);
        Lanes[] panel = [.. Enumerable.Repeat(Lanes.All(prime - 1), 256)], narrow = new Lanes[2], wide = new Lanes[2];
        uint[] vector = [.. Enumerable.Repeat(prime - 1, 128)];
        PanelProducts.AddPanel256(field, ref panel[0], vector, narrow);
        PanelProducts.AddPanel512(field, ref panel[0], vector, wide);
        Assert.All([.. narrow, .. wide], total => Assert.Equal(Lanes.All(256).Vector, field.FromPlain(total).Vector));

        var random = new Random(1);
        panel = Array.ConvertAll(panel, _ => Lanes.From([.. Enumerable.Range(0, Lanes.Count).Select(_ => (uint)random.Next((int)prime))]));
        vector = Array.ConvertAll(vector, _ => (uint)random.Next((int)prime));
        PanelProducts.AddPanel256(field, ref panel[0], vector, narrow);
        PanelProducts.AddPanel512(field, ref panel[0], vector, wide);
        Assert.Equal(narrow.Select(total => total.Vector), wide.Select(total => total.Vector));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(55)]
    [InlineData(63)]
    [InlineData(113)]
    [InlineData(233)]
    [InlineData(260)]
    public void Karatsuba_gives_the_plain_correlations(int n)
    {
        using var machine = new PlanMachine(new Plan(0, Plan.FirstParameter, [], [], []));
        machine.Run(Field, default);
        var correlations = new LaneCorrelations(n);
        Lanes[] a = new Lanes[n], b = new Lanes[(2 * n) + LaneCorrelations.Slack], spare = new Lanes[correlations.SpareSize];
        machine.Randomise(a);
        machine.Randomise(b);
        Lanes[] cut = [.. b[..n], .. new Lanes[LaneCorrelations.Slack]];
        Lanes[] square = new Lanes[n + LaneCorrelations.Slack], triangle = [.. square];
        correlations.AddSquare(machine, a, b, square, spare);
        correlations.AddTriangle(machine, a, cut, triangle, spare);
        for (int k = 0; k < n; k++)
            Assert.Equal((Dot(a, b[k..]).Vector, Dot(a, cut[k..]).Vector), (square[k].Vector, triangle[k].Vector));
    }

    [Fact]
    public void A_vector_is_extended_to_new_primes_as_soon_as_it_fits()
    {
        // The denominators grow to 3^300 q, with q a prime of the last batch. The largest integer, 2^500 times that, has 1,004 bits.
        BigInteger q = Primes.At(83);
        Rational[] entries =
        [
            0, BigInteger.Pow(2, 500), new(-5, q),
            .. Enumerable.Range(1, 30).Select(i => new Rational(BigInteger.Pow(-7, 5 * i), BigInteger.Pow(3, 10 * i))),
        ];
        var extension = new BaseExtension(entries.Length);
        for (int batch = 0; batch < 5; batch++)
        {
            Assert.False(extension.IsComplete);
            extension.Add(Batch(batch), Residues(Batch(batch)), default);
        }

        var slots = new Lanes[entries.Length];
        int[] places = [.. Enumerable.Range(0, entries.Length)];
        Assert.True(extension.Reduce(Batch(7), places, slots).All);
        Assert.Equal(Residues(Batch(7)).Select(entry => entry.Vector), slots.Select(entry => entry.Vector));
        Assert.Equal(0b1111_0111, extension.Reduce(Batch(10), places, slots).Mask);

        Lanes[] Residues(LaneField field) => Array.ConvertAll(
            entries, entry => field.Multiply(field.FromInteger(entry.Numerator), field.Invert(field.FromInteger(entry.Denominator))));
    }

    [Fact]
    public void Known_matrices_give_the_images_of_the_whole_plan()
    {
        SolvingPlan plan = Planner.Learn(Systems.Katsura(7), null, PlanningEffort.RunTime, new WorkMeter(default)).Plan;
        SolvingPlan stored = PlanFormat.Read(PlanFormat.Write(plan))!;
        KnownMatrices matrices = KnownMatrices.For(stored)!;
        using PlanImages whole = new(plan.Program, []), shortened = new(stored.Program, [], null, matrices);
        for (int batch = 0; batch < 4; batch++)
        {
            Assert.True(batch < 3 || matrices.IsComplete);
            uint[] primes = [.. Enumerable.Range(Lanes.Count * batch, Lanes.Count).Select(Primes.At)];
            Assert.Equal(Images(whole, primes), Images(shortened, primes));
        }

        static IEnumerable<uint> Images(PlanImages images, uint[] primes) =>
            images.Evaluate(primes, default).SelectMany(image => image!.Residues);
    }

    private static LaneField Batch(int number) => new([.. Enumerable.Range(Lanes.Count * number, Lanes.Count).Select(Primes.At)]);

    private static Lanes Dot(IEnumerable<Lanes> a, IEnumerable<Lanes> b) => a.Zip(b, Field.Multiply).Aggregate(default(Lanes), Field.Add);
}
