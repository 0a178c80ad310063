using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>A finished run of F4 in an order on the unknowns, and the steps that it took.</summary>
internal sealed record OrderRun(TermOrder Order, Recording Recording, long Steps)
{
    public static OrderRun Of(Ideal ideal, TermOrder order, Sample sample, WorkMeter meter)
    {
        long start = meter.Steps;
        Recording recording = F4.Run(ideal.Generators, ideal.WithHidden(order), sample, meter);
        return new OrderRun(order, recording, meter.Steps - start);
    }
}
