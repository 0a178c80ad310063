using Rootsmith.Basics;

namespace Rootsmith.Roots;

/// <summary>
/// Isolates the roots of a square-free polynomial on one chart, by bisection and Descartes' rule of signs: an interval holds no more roots
/// than its Bernstein coefficients have changes of sign (Rouillier and Zimmermann, J. Comput. Appl. Math. 162, 2004).
/// </summary>
/// <remarks>
/// The coefficients have a fixed precision, which may hide the sign at the middle of an interval. Such intervals are the goals of another
/// pass, with twice the precision, which bisects its way down to them and to nothing else.
/// </remarks>
internal sealed class DescartesSearch
{
    // Roots that so many bisections have not parted are likely a cluster.
    private const int ClusterDepth = 16;

    private readonly BallPolynomial _polynomial;
    private readonly JobStack _jobs;
    private readonly WorkContext _work;

    // It guards the results, and the three fields on the present pass.
    private readonly Lock _gate = new();
    private List<Node>? _unsettled;
    private bool _isStuck;
    private int _open;
    private Chart _chart;
    private int _planes;

    /// <summary>Adds the search to the jobs. Its results are complete when they have run.</summary>
    public DescartesSearch(BallPolynomial polynomial, Chart chart, JobStack jobs, WorkContext work)
    {
        (_polynomial, _chart, _jobs, _work) = (polynomial, chart, jobs, work);

        // A first guess: one plane of some 50 bits for low degrees, and otherwise about 100 bits and 1.5 for each degree.
        _planes = polynomial.Degree <= 24 ? 1 : 2 + (polynomial.Degree / 32);
        Start(goals: null);
    }

    /// <summary>An interval for each root that is not in a cluster, in no particular order.</summary>
    public List<RootInterval> Intervals { get; } = [];

    public List<RootCluster> Clusters { get; } = [];

    private int Precision => _planes * BernsteinForm.DigitWidth(_polynomial.Degree);

    // At the rims of the ring one term outweighs all others, and so gives the sign.
    private void Start(List<Node>? goals) => Schedule(() =>
    {
        var form = BernsteinForm.OnChart(_polynomial, _chart, _planes, _work);
        Visit(new(0, 0, TermSign(_chart.Ring.First), TermSign(_chart.Ring.Last), true, form, goals));
    });

    private void Schedule(Action job)
    {
        Interlocked.Increment(ref _open);
        _jobs.Push(() =>
        {
            job();
            if (Interlocked.Decrement(ref _open) == 0 && _unsettled is { } goals)
                StartNextPass(goals);
        });
    }

    private void StartNextPass(List<Node> goals)
    {
        bool wasStuck = _isStuck;
        (_planes, _unsettled, _isStuck) = (2 * _planes, null, false);

        // A middle whose sign was hidden twice may be a root, and then no precision will do. The search starts afresh with other middles.
        if (wasStuck)
        {
            _chart = _chart.Moved();
            Intervals.Clear();
            Clusters.Clear();
        }

        Start(wasStuck ? null : goals);
    }

    private void Visit(Node node)
    {
        if (node.Goals is null ? node.Form!.MayChangeSign(times: 2) : node.Goals.Count > 0)
        {
            Schedule(() => Bisect(node));
        }
        else if (node.Goals is null && node.InnerSign != node.OuterSign)
        {
            RootInterval interval = Interval(node, node.Form!.EstimateRoot(node.InnerSign));
            lock (_gate)
                Intervals.Add(interval);
        }
    }

    private void Bisect(Node node)
    {
        if (node.Goals is null && node.Depth >= ClusterDepth && TryCluster(node))
            return;

        var (left, right) = node.Form!.Bisect(_work);
        int sign = right.Sign(0);
        if (sign == 0)
        {
            lock (_gate)
            {
                _isStuck |= node.Goals is not null;
                (_unsettled ??= []).Add(node with { Form = null });
            }

            return;
        }

        int depth = node.Depth + 1;
        var index = node.Index << 1;
        if (!index.IsZero || !_chart.IsPastInnerRim(depth))
            Visit(new(index, depth, node.InnerSign, sign, false, left, node.GoalsIn(half: 0)));
        if (!node.IsLast || !_chart.IsPastOuterRim(depth))
            Visit(new(index + 1, depth, sign, node.OuterSign, node.IsLast, right, node.GoalsIn(half: 1)));
    }

    // A cluster is looked for only at the depths 16, 20, 24, 28, 32, 40, 48..., so that failed looks cost little beside bisection.
    private bool TryCluster(Node node)
    {
        if (node.Depth % (1 << (int.Log2(node.Depth) - 2)) != 0 || node.Index.IsZero || node.IsLast)
            return false;

        // A zoom pays only when the roots times the bits in which they agree come to several times the degree.
        if (!node.Form!.MayChangeSign(times: _polynomial.Degree / node.Depth))
            return false;
        var (lower, upper) = Interval(node, position: 0).Ends();
        if (RootCluster.Find(_polynomial, lower, upper, Precision, _work) is not { } cluster)
            return false;
        lock (_gate)
            Clusters.Add(cluster);
        return true;
    }

    private ChartInterval Interval(Node node, double position) => new(_chart, node.Index, node.Depth, node.InnerSign, position, Precision);

    private int TermSign(int power) => _polynomial.Coefficients[power].Sign * (power % 2 == 0 ? 1 : _chart.Side);

    /// <summary>
    /// An interval, and the signs at its ends. Goals are the unsettled intervals within it, or null when no earlier pass has seen it.
    /// </summary>
    private sealed record Node(
        BigInteger Index, int Depth, int InnerSign, int OuterSign, bool IsLast, BernsteinForm? Form, List<Node>? Goals)
    {
        // The halves of a goal are new.
        public List<Node>? GoalsIn(int half) => Goals is null || Goals[0].Depth == Depth ? null : Select(Goals, half);

        private List<Node> Select(List<Node> goals, int half) =>
            goals.FindAll(goal => (goal.Index >> (goal.Depth - Depth - 1)).IsEven == (half == 0));
    }
}
