using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>A finished run of F4 in an order on the unknowns, and the steps that it took.</summary>
internal sealed record OrderRun(TermOrder Order, Recording Recording, long Steps)
{
    public static OrderRun Of(Ideal ideal, TermOrder order, Sample sample, WorkMeter meter, long bezout = 0)
    {
        long start = meter.Steps;
        Recording recording = F4.Stages(ideal.Generators, ideal.WithHidden(order), sample, meter, bezout).OfType<Recording>().First();
        return new OrderRun(order, recording, meter.Steps - start);
    }
}
