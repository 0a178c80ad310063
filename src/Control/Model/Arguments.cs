using Rootsmith.Control.Errors;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>The matrices of a call as the user gave them, row after row, with sizes that are known to match. S may be empty.</summary>
internal readonly ref struct Arguments
{
    private readonly ReadOnlySpan<double> _a, _b, _q, _r, _s;
    private readonly bool _isVector;

    private Arguments(
        Purpose purpose, int order, int inputs, bool isVector,
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r, ReadOnlySpan<double> s)
    {
        (Purpose, Order, Inputs, _isVector) = (purpose, order, inputs, isVector);
        _a = a;
        _b = b;
        _q = q;
        _r = r;
        _s = s;
    }

    public Purpose Purpose { get; }

    public int Order { get; }

    /// <summary>For an estimator, the number of outputs.</summary>
    public int Inputs { get; }

    /// <summary>One input or output, whose weight must be positive.</summary>
    public static Arguments OfVector(
        Purpose purpose, ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ref readonly double r)
    {
        Wording wording = purpose.Wording();
        int n = Check.Count(b.Length, wording.Input, "state");
        if (a.Length != n * n || q.Length != n * n)
        {
            var (name, length) = a.Length != n * n ? ("a", a.Length) : (wording.Weight, q.Length);
            throw Refusal.Size($"{wording.Input} has {n} entries, so {name} must be {n} by {n}, but it has {length} entries.");
        }

        Check.Weight(r, wording.Price);
        return new(purpose, n, 1, isVector: true, a, b, q, new(in r), default);
    }

    public static Arguments OfVector(Purpose purpose, double[,] a, double[] b, double[,] q, ref readonly double r)
    {
        ArgumentNullException.ThrowIfNull(b, purpose.Wording().Input);
        return OfVector(purpose, Check.Square(a, nameof(a)), b, Check.Square(q, purpose.Wording().Weight), in r);
    }

    /// <summary>The numbers of states and inputs are read off the square matrices A and R.</summary>
    public static Arguments Of(
        Purpose purpose,
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r, ReadOnlySpan<double> s)
    {
        Wording wording = purpose.Wording();
        int n = Check.Order(a, nameof(a), "state"), m = Check.Order(r, wording.Price, wording.Channel);
        Check.Length(b, n * m, wording.Input);
        Check.Length(q, n * n, wording.Weight);
        Check.Length(s, n * m, nameof(s), optional: true);
        return new(purpose, n, m, isVector: false, a, b, q, r, s);
    }

    public static Arguments Of(Purpose purpose, double[,] a, double[,] b, double[,] q, double[,] r, double[,]? s)
    {
        Wording wording = purpose.Wording();
        int n = Check.Order(Check.Square(a, nameof(a)), nameof(a), "state");
        int m = Check.Order(Check.Square(r, wording.Price), wording.Price, wording.Channel);
        string tall = $"a row for each state of a, and a column for each {wording.Channel} of {wording.Price}";
        return Of(
            purpose,
            Dense.Entries(a),
            purpose == Purpose.Estimator
                ? Check.Shaped(b, m, n, wording.Input, "a row for each output of v, and a column for each state of a")
                : Check.Shaped(b, n, m, wording.Input, tall),
            Check.Shaped(q, n, n, wording.Weight, "the size of a"),
            Dense.Entries(r),
            s is null ? default : Check.Shaped(s, n, m, nameof(s), tall));
    }

    /// <summary>Checks the entries, and writes them to a problem of zeros. An estimator becomes the regulator that is its dual.</summary>
    public void CopyTo(Plant<double> plant, bool continuous, Workspace workspace, CancellationToken cancellation)
    {
        Wording wording = Purpose.Wording();
        Check.Finite(_a, "a", Order);
        Check.Finite(_b, wording.Input, _isVector ? 0 : Purpose == Purpose.Estimator ? Order : Inputs);
        Check.Finite(_q, wording.Weight, Order);
        Check.Finite(_r, wording.Price, Inputs);
        Check.Finite(_s, "s", Inputs);

        _q.CopyTo(plant.Q);
        _r.CopyTo(plant.R);
        Matrix.Transpose(_s, plant.Cross, Inputs);
        if (Purpose == Purpose.Estimator)
        {
            Matrix.Transpose(_a, plant.A, Order);
            _b.CopyTo(plant.Input);
        }
        else
        {
            _a.CopyTo(plant.A);
            Matrix.Transpose(_b, plant.Input, Inputs);
        }

        if (Purpose == Purpose.Equation)
        {
            Weights.CheckSymmetric(_q, Order, wording.Weight, workspace);
            Weights.CheckSymmetric(_r, Inputs, wording.Price, workspace);
            return;
        }

        Weights.CheckSemidefinite(_q, Order, wording.Weight, workspace);
        if (_isVector)
            return;

        Weights.CheckSemidefinite(_r, Inputs, wording.Price, workspace);
        if (continuous && !Weights.IsDefinite(_r, Inputs, workspace, cancellation))
            throw Refusal.Weight($"{wording.Price} is singular or nearly so, but in continuous time it must be positive definite.");
        if (_s.ContainsAnyExcept(0.0))
            Weights.CheckCrossTerm(plant, wording, workspace);
    }
}
