using System.Collections.ObjectModel;
using Rootsmith.Control.Errors;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// What a result holds, in the regulator's form. The closed loop and the condition cost more than all the rest and many callers never
/// read them, so they are found when first asked for. Threads may race to do that: they find the same values.
/// </summary>
internal sealed class Design
{
    // Null for a result that was read back from its stored form.
    private readonly Problem? _problem;
    private ReadOnlyCollection<Complex>? _poles;
    private ReadOnlyCollection<double>? _polynomial;

    // Zero until it is known, since a condition is at least 1.
    private double _condition;

    public Design(Problem problem, bool withUpdate, CancellationToken cancellation)
    {
        (_problem, Order) = (problem, problem.Order);
        (Gain, Cost) = (new double[problem.Inputs * Order], new double[Order * Order]);
        Update = withUpdate ? new double[Gain.Length] : [];
        problem.Solve(new(Gain, Cost, default, Update), cancellation);
    }

    public Design(int order, double[] gain, double[] cost, double[] update, Complex[]? poles, double[]? polynomial, double condition)
    {
        (Order, Gain, Cost, Update) = (order, gain, cost, update);
        (_poles, _polynomial, _condition) = (poles?.AsReadOnly(), polynomial?.AsReadOnly(), condition);
    }

    public int Order { get; }

    /// <summary>A row of <see cref="Order"/> entries for each input, as has <see cref="Update"/>.</summary>
    public double[] Gain { get; }

    public double[] Cost { get; }

    public double[] Update { get; }

    public IReadOnlyList<Complex> Poles(CancellationToken cancellation) =>
        _poles ??= (_problem ?? throw Refusal.NotStored("A pole")).Poles(cancellation).AsReadOnly();

    public IReadOnlyList<double> Polynomial(CancellationToken cancellation)
    {
        if (_polynomial is { } known)
            return known;

        double[] polynomial = new double[Order + 1];
        (_problem ?? throw Refusal.NotStored("The closed-loop polynomial")).Solve(new(default, default, polynomial), cancellation);
        return _polynomial = polynomial.AsReadOnly();
    }

    public double Condition(CancellationToken cancellation)
    {
        double condition = Volatile.Read(ref _condition);
        if (condition == 0)
            Volatile.Write(ref _condition, condition = _problem!.Condition(Gain, cancellation));
        return condition;
    }

    /// <summary>Finds all that is deferred. A part that is past a limit stays unknown, and throws when it is read.</summary>
    public void Analyze(CancellationToken cancellation)
    {
        Condition(cancellation);
        Refusal.OrNull(() => Poles(cancellation));
        Refusal.OrNull(() => Polynomial(cancellation));
    }
}
