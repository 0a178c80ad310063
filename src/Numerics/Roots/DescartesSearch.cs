using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Isolates the roots of a square-free polynomial on one chart, by bisection and Descartes' rule of signs. Intervals that the
/// precision cannot settle are visited again with twice as much.
/// </summary>
internal sealed class DescartesSearch
{
    private readonly BallPolynomial _polynomial;
    private readonly WorkContext _work;
    private readonly List<RootInterval> _found = [];
    private readonly Stack<Node> _open = new();
    private Chart _chart;
    private int _planes;
    private long[] _scratch = [];

    private DescartesSearch(BallPolynomial polynomial, Chart chart, WorkContext work)
    {
        (_polynomial, _chart, _work) = (polynomial, chart, work);
        _planes = polynomial.Degree <= 24 ? 1 : 2 + (polynomial.Degree / 32);
    }

    /// <summary>An interval for each real root but zero, in no particular order.</summary>
    public static List<RootInterval> Isolate(BallPolynomial polynomial, WorkContext work)
    {
        bool symmetric = polynomial.Stride % 2 == 0;
        var charts = new List<Chart>();
        foreach (var ring in NewtonPolygon.Rings(polynomial))
        {
            charts.Add(Chart.Centred(polynomial, ring, 1));
            if (!symmetric)
                charts.Add(Chart.Centred(polynomial, ring, -1));
        }

        var parts = new List<RootInterval>[charts.Count];
        work.For(parts.Length, i => parts[i] = new DescartesSearch(polynomial, charts[i], work).Run());
        var intervals = new List<RootInterval>();
        foreach (var part in parts)
        {
            foreach (var interval in part)
            {
                intervals.Add(interval);
                if (symmetric)
                    intervals.Add(Mirror(interval, polynomial.Offset));
            }
        }

        return intervals;
    }

    private static RootInterval Mirror(RootInterval interval, int parity) =>
        interval with { Chart = interval.Chart with { Side = -1 }, InnerSign = parity % 2 == 0 ? interval.InnerSign : -interval.InnerSign };

    private List<RootInterval> Run()
    {
        List<Node>? goals = null;
        while (true)
        {
            var form = BernsteinForm.OnChart(_polynomial, _chart, _planes, _work);
            Visit(new(0, 0, TermSign(_chart.Ring.First), TermSign(_chart.Ring.Last), true, form, goals));
            goals = Descend(out bool stuck);
            if (goals is null)
                return _found;
            _planes *= 2;

            // A middle that stays in doubt may be a root itself, and then no precision will do.
            if (stuck)
            {
                (_chart, goals) = (_chart.Moved(), null);
                _found.Clear();
            }
        }
    }

    // Returns the intervals at whose middle the sign was hidden.
    private List<Node>? Descend(out bool stuck)
    {
        List<Node>? unsettled = null;
        stuck = false;
        while (_open.TryPop(out var node))
        {
            var (left, right) = node.Form!.Bisect(ref _scratch, _work);
            int sign = right.Sign(0);
            if (sign == 0)
            {
                stuck |= node.Goals is not null;
                (unsettled ??= []).Add(node with { Form = null });
                continue;
            }

            int depth = node.Depth + 1;
            var index = node.Index << 1;
            if (!index.IsZero || !_chart.IsPastInnerRim(depth))
                Visit(new(index, depth, node.InnerSign, sign, false, left, node.GoalsIn(half: 0)));
            if (!node.IsLast || !_chart.IsPastOuterRim(depth))
                Visit(new(index + 1, depth, sign, node.OuterSign, node.IsLast, right, node.GoalsIn(half: 1)));
        }

        return unsettled;
    }

    private void Visit(Node node)
    {
        if (node.Goals is null ? node.Form!.MayHoldSeveralRoots() : node.Goals.Count > 0)
        {
            _open.Push(node);
        }
        else if (node.Goals is null && node.InnerSign != node.OuterSign)
        {
            int precision = _planes * BernsteinForm.DigitWidth(_polynomial.Degree);
            _found.Add(new(_chart, node.Index, node.Depth, node.InnerSign, node.Form!.EstimateRoot(node.InnerSign), precision));
        }
    }

    private int TermSign(int power) => _polynomial.Coefficients[power].Sign * (power % 2 == 0 ? 1 : _chart.Side);

    /// <summary>
    /// An interval and the signs at its ends. Goals are the unsettled intervals within it, or null when all of it is new.
    /// </summary>
    private sealed record Node(
        BigInteger Index, int Depth, int InnerSign, int OuterSign, bool IsLast, BernsteinForm? Form, List<Node>? Goals)
    {
        public List<Node>? GoalsIn(int half) => Goals is null || Goals[0].Depth == Depth ? null : Select(Goals, half);

        private List<Node> Select(List<Node> goals, int half) =>
            goals.FindAll(goal => (goal.Index >> (goal.Depth - Depth - 1)).IsEven == (half == 0));
    }
}
