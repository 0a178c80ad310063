using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Tests.Reconstruction;

/// <summary>Images that never agree must end the loop with an error, on any number of threads.</summary>
public class FaultyImageTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Arithmetic_that_goes_wrong_after_a_while_is_noticed(int threads)
    {
        var value = BigInteger.Pow(3, 5_000);
        var problem = new Faulty((field, call) => new([field.Residue(call < 40 ? value : value + call)]));
        Assert.Contains("two different results", Fails<InvalidOperationException>(problem, threads).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Primes_that_are_all_skipped_are_noticed(int threads)
    {
        Faulty[] problems =
        [
            new((_, _) => null),
            new((field, _) => field.Prime == Primes.At(0) ? new([1]) : null),
            new((field, _) => new([1], Rank: field.Prime == Primes.At(0) ? 0 : 1)),
        ];
        Assert.All(problems, problem =>
            Assert.Contains("no usable result", Fails<InvalidOperationException>(problem, threads).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_result_that_is_never_accepted_is_noticed() => Assert.Contains(
        "last test", Fails<InvalidOperationException>(new((_, _) => new([1])) { Rejects = true }, 1).Message, StringComparison.Ordinal);

    [Fact]
    public void An_exception_on_any_thread_reaches_the_caller_and_no_thread_runs_on()
    {
        var problem = new Faulty((field, call) => call < 500 ? new([field.Power(3, field.Prime / 5)]) : throw new ArithmeticException());
        Fails<ArithmeticException>(problem, threads: 4);
        Assert.Equal(0, problem.Running);
    }

    private static T Fails<T>(Faulty problem, int threads)
        where T : Exception => Assert.Throws<T>(() => ReconstructionLoop.Run(problem, new WorkContext(default, threads)));

    private sealed class Faulty(Func<PrimeField, int, ModularImage?> image) : PrimeByPrimeProblem
    {
        private int _calls, _running;

        public int Running => _running;

        public bool Rejects { get; init; }

        public override ulong Seed => 7;

        public override int[] Segments(int rank) => [1];

        public override bool Accept(ScaledVector[] candidate) => !Rejects;

        protected override ModularImage? Image(PrimeField field, CancellationToken cancellation)
        {
            Interlocked.Increment(ref _running);
            try
            {
                return image(field, Interlocked.Increment(ref _calls));
            }
            finally
            {
                Interlocked.Decrement(ref _running);
            }
        }
    }
}
