using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>A problem given by matrices. Its numbers are the entries of a <see cref="Plant{T}"/>.</summary>
internal sealed class StateSpaceProblem<TDomain> : Problem
    where TDomain : ITimeDomain
{
    private readonly Purpose _purpose;

    /// <summary>Checks the entries, and copies them.</summary>
    public StateSpaceProblem(Arguments arguments, CancellationToken cancellation)
        : base(new double[Plant.Length(arguments.Order, arguments.Inputs)], arguments.Order, arguments.Inputs)
    {
        _purpose = arguments.Purpose;
        arguments.CopyTo(new(Data, Order, Inputs), TDomain.IsContinuous, default, cancellation);
    }

    public override Complex[] Poles(CancellationToken cancellation)
    {
        var gain = new WideBall[Inputs * Order];
        Solve(new(default, default) { GainBalls = gain }, cancellation);
        return ClosedLoop<TDomain>.Poles(new(Data, Order, Inputs), gain, cancellation);
    }

    protected override void Solve(double[] numbers, Regulator<double> result, CancellationToken cancellation) =>
        StateSpaceRegulator<TDomain>.Solve(new Plant<double>(numbers, Order, Inputs), result, _purpose, cancellation);
}
