using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>The system whose state moves by A x + B u and whose output is C x + D u, in any arithmetic and either kind of time.</summary>
internal sealed record Realization<T>(Block<T> A, Block<T> B, Block<T> C, Block<T> D)
    where T : struct, IScalar<T>
{
    /// <summary>A static gain, which has no states.</summary>
    public Realization(Block<T> gain)
        : this(Block<T>.Zero(0, 0), Block<T>.Zero(0, gain.Columns), Block<T>.Zero(gain.Rows, 0), gain)
    {
    }

    public int Order => A.Rows;

    public int Inputs => D.Columns;

    public int Outputs => D.Rows;

    public T[] Entries() => [.. A.Entries, .. B.Entries, .. C.Entries, .. D.Entries];

    /// <summary>The system whose transfer matrix is the transpose of this one's.</summary>
    public Realization<T> Dual() => new(A.Transposed, C.Transposed, B.Transposed, D.Transposed);

    public Realization<TResult> Map<TResult>(Converter<T, TResult> convert)
        where TResult : struct, IScalar<TResult> => new(A.Map(convert), B.Map(convert), C.Map(convert), D.Map(convert));

    /// <summary>The part from some inputs to some outputs, with all the states.</summary>
    public Realization<T> Part(Range outputs, Range inputs) => new(A, B[.., inputs], C[outputs, ..], D[outputs, inputs]);

    /// <summary>The two systems side by side, each with its own states, inputs and outputs.</summary>
    public Realization<T> Append(Realization<T> next) =>
        new(A.Diagonal(next.A), B.Diagonal(next.B), C.Diagonal(next.C), D.Diagonal(next.D));

    /// <summary>The system left · G · right, for static gains.</summary>
    public Realization<T> Between(Block<T> left, Block<T> right) => new(A, B * right, left * C, left * D * right);

    /// <summary>This system, driven by the output of another. The states of this one come first.</summary>
    public Realization<T> After(Realization<T> first) => new(
        A.Beside(B * first.C).Above(Block<T>.Zero(first.Order, Order).Beside(first.A)),
        (B * first.D).Above(first.B),
        C.Beside(D * first.C),
        D * first.D);

    public Realization<T> Plus(Realization<T> other) => new(A.Diagonal(other.A), B.Above(other.B), C.Beside(other.C), D + other.D);

    /// <summary>
    /// Closes u = K y, where y is the last outputs and u the last inputs. Null when the feedthroughs leave u undetermined.
    /// </summary>
    public Realization<T>? Close(Realization<T> k, int precision, CancellationToken cancellation)
    {
        Range z = ..^k.Inputs, y = ^k.Inputs.., w = ..^k.Outputs, u = ^k.Outputs..;
        if ((-(k.D * D[y, u])).PlusDiagonal(T.From(1)).Inverse(precision, cancellation) is not { } inverse)
            return null;

        // Each signal is a matrix that acts on the states of both systems and then on w.
        int n = Order + k.Order;
        Block<T> Open(Block<T> ofState, Block<T> ofInput) => ofState.Beside(Block<T>.Zero(ofState.Rows, k.Order)).Beside(ofInput[.., w]);
        Block<T> Own(Block<T> ofState) =>
            Block<T>.Zero(ofState.Rows, Order).Beside(ofState).Beside(Block<T>.Zero(ofState.Rows, Inputs - k.Outputs));
        Block<T> open = Open(C, D), control = inverse * (Own(k.C) + k.D * open[y, ..]), output = open + D[.., u] * control;
        Block<T> motion = (Open(A, B) + B[.., u] * control).Above(Own(k.A) + k.B * output[y, ..]);
        return new(motion[.., ..n], motion[.., n..], output[z, ..n], output[z, n..]);
    }

    /// <summary>The loop from r to y in which this system gets r - h y. Null when the feedthroughs leave that input undetermined.</summary>
    public Realization<T>? Feedback(Realization<T> h, int precision, CancellationToken cancellation)
    {
        Block<T> outputs = Block<T>.Identity(Outputs), inputs = Block<T>.Identity(Inputs);
        return Between(outputs.Above(outputs), inputs.Beside(-inputs)).Close(h, precision, cancellation);
    }

    /// <summary>The same system with state i divided by 2^units[i].</summary>
    public Realization<T> InUnits(int[] units, Func<T, int, T> scale) => new(
        new(Order, Order, (i, j) => scale(A[i, j], units[j] - units[i])),
        new(Order, Inputs, (i, j) => scale(B[i, j], -units[i])),
        new(Outputs, Order, (i, j) => scale(C[i, j], units[j])),
        D);

    /// <summary>
    /// The continuous system G((1 + s) / (1 - s)) of a discrete G, given the inverse of A + I. The unit circle becomes the imaginary
    /// axis, so stability and every gain are kept. The frequency ω becomes tan(ωT/2).
    /// </summary>
    public Realization<T> ToHalfPlane(Block<T> inverse)
    {
        // With fast sampling A - I is small. Dot subtracts without a rounding error of the size of 1, which would swamp it.
        Block<T> change = new(Order, Order, (i, j) => i == j ? T.Dot([A[i, i], T.From(-1)], [T.From(1), T.From(1)]) : A[i, j]);
        return new(inverse * change, T.From(2) * (inverse * B), C * inverse, D - C * (inverse * B));
    }

    /// <summary>The reverse of <see cref="ToHalfPlane"/>, given the inverse of I - A.</summary>
    public Realization<T> ToDisc(Block<T> inverse) =>
        new((T.From(2) * inverse).PlusDiagonal(T.From(-1)), inverse * B, T.From(2) * (C * inverse), D + C * (inverse * B));
}

internal static class Realization
{
    public static Realization<T> Enclose<T>(this Realization<Fraction> exact, int precision)
        where T : struct, IEnclosure<T> => exact.Map(entry => entry.Enclose<T>(precision));

    /// <summary>The same system in units for its states that make each row of [A, B] about as large as that column of [A; C].</summary>
    /// <remarks>
    /// Without the links, B and C do not count. A high gain then cannot spread along a chain of states and skew its modes.
    /// </remarks>
    public static Realization<T> Balanced<T>(this Realization<T> system, bool withLinks = true)
        where T : struct, IEnclosure<T>
    {
        double Size(Block<T> part) => withLinks ? part.Centres().Sum(Math.Abs) : 0;
        int[] units = Units(system.A.Centres(), system.Order, i => (Size(system.B[i..(i + 1), ..]), Size(system.C[.., i..(i + 1)])));
        return system.InUnits(units, (entry, exponent) => entry.ScaleB(exponent));
    }

    /// <summary>
    /// Binary exponents of units that balance A together with the world outside, which counts as one more state. The links give the
    /// size of what drives each state from there, and of what that state drives there.
    /// </summary>
    public static int[] Units(double[] a, int n, Func<int, (double In, double Out)> links)
    {
        double[] bordered = new double[(n + 1) * (n + 1)];
        for (int i = 0; i < n; i++)
        {
            a.AsSpan(i * n, n).CopyTo(bordered.AsSpan(i * (n + 1)));
            (bordered[i * (n + 1) + n], bordered[n * (n + 1) + i]) = links(i);
        }

        int[] units = Similarity.Balance(bordered, n + 1, floor: 0);
        return Array.ConvertAll(units[..n], unit => unit - units[n]);
    }
}
