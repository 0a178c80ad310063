using System.Globalization;

namespace Rootsmith.Tests;

/// <summary>Textbook questions about one parameter k, for a random stable plant n/d of any order.</summary>
internal static class ControlQuestions
{
    public static readonly string[] Kinds =
    [
        "peak gain", "strict peak gain", "root locus", "decay rate", "sampled loop", "sensitivity", "passivity", "state feedback",
        "state space",
    ];

    /// <summary>The text of a system. Its numbers have two decimals, or if they are measured all the digits of a double.</summary>
    public static string Text(string kind, int order, bool measured, Random random)
    {
        bool sampled = kind == "sampled loop";
        string plant =
            $"parameters: k\nfor all: s\nI := sqrt(-1)\nn(s) := {Stable(order - 1)}\nd(s) := {Stable(order)}\nG(s) := n(s)/d(s)\n";
        return kind switch
        {
            "peak gain" => plant + "G(I*s)*G(-I*s) <= k",
            "strict peak gain" => plant + "G(I*s)*G(-I*s) < k^2",
            "root locus" => plant + "hurwitz(d(s) + k*n(s))",
            "decay rate" => plant + "hurwitz(d(s - k) + n(s - k)/100)",
            "sampled loop" => plant + "schur(d(s) + k*n(s))",
            "sensitivity" => plant + "S(s) := 1/(1 + k*G(s))\nhurwitz(d(s) + k*n(s))\nS(I*s)*S(-I*s) <= 4",
            "passivity" => plant + "G(I*s) + G(-I*s) + k >= 0",
            "state feedback" => plant + $"A := {Matrix(order, order)} - {order}*eye({order})\nhurwitz(A + k*{Matrix(order, order)})",
            _ => plant + $"A := {Matrix(order, order)} - {order}*eye({order})\n"
                + $"H(s) := {Matrix(1, order)}*(s*eye({order}) - A)^-1*{Matrix(order, 1)}\nH(I*s)*H(-I*s) <= k",
        };

        string Number(double from, double to) =>
            (from + ((to - from) * random.NextDouble())).ToString(measured ? "R" : "F2", CultureInfo.InvariantCulture);

        string Stable(int degree) => string.Join("*", Enumerable.Range(0, (degree + 1) / 2).Select(i => (2 * i) + 1 == degree
            ? $"(s + {Number(0.1, 0.9)})"
            : $"(s^2 + {Number(0.1, 0.9)}*s + {(sampled ? Number(0.3, 0.9) : Number(0.5, 9))})"));

        string Matrix(int rows, int columns) => $"[{string.Join("; ", Enumerable.Range(0, rows).Select(_ => Row(columns)))}]";

        string Row(int columns) => string.Join(", ", Enumerable.Range(0, columns).Select(_ => Number(-1, 1)));
    }
}
