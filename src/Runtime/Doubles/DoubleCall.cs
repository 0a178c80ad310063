namespace Rootsmith.Doubles;

/// <summary>One call of <c>SolveReal</c> on its way through the stages.</summary>
internal ref struct DoubleCall(Span<double> rows, RealStage slowest, CancellationToken cancellation)
{
    public Span<double> Rows { get; } = rows;

    public readonly CancellationToken Cancellation => cancellation;

    /// <summary>Whether the caller allows retries and nothing slower, as a control loop does.</summary>
    public readonly bool HasDeadline => slowest == RealStage.Retry;

    /// <summary>The slowest stage so far.</summary>
    public RealStage Stage { get; private set; }

    /// <summary>With an objective: a point whose cost is above this is of no interest.</summary>
    public double Ceiling { get; private init; } = double.PositiveInfinity;

    /// <summary>With an objective: bounds on the cost of the points that were listed.</summary>
    public (double Lower, double Upper) Cost { get; set; }

    /// <summary>A call for one of the systems that an optimum is sought among.</summary>
    public readonly DoubleCall ForPart(Span<double> ownRows, double ceiling) => new(ownRows, slowest, cancellation) { Ceiling = ceiling };

    public readonly bool Allows(RealStage stage) => stage <= slowest;

    /// <summary>Whether the caller allows this stage. If so, it counts as having run.</summary>
    public bool TryEnter(RealStage stage)
    {
        if (!Allows(stage))
            return false;
        Stage = stage > Stage ? stage : Stage;
        return true;
    }

    public readonly RealOutcome End(RealStatus status, int count = 0) => new(status, count, Stage);

    /// <summary>The outcome for this many solutions of this many coordinates. If it is Solved, the rows are to be written.</summary>
    public readonly RealOutcome EndWith(int count, int width) =>
        End((long)count * width <= Rows.Length ? RealStatus.Solved : RealStatus.BufferTooSmall, count);
}
