using System.Text.Json;

namespace Rootsmith.Benchmarks;

/// <summary>Measures answers in doubles against exact ones.</summary>
internal static class Accuracy
{
    public static double Ulps(double value, Rational exact) =>
        (Rational.Abs(value - exact) / (Math.BitIncrement(Math.Abs(value)) - Math.Abs(value))).ToDouble();

    /// <summary>
    /// Of the worst entry. One that is exactly zero is measured against the largest, and so are all if they are judged in norm.
    /// </summary>
    public static double? Digits(double[]? answer, Rational[] exact, bool inNorm = false)
    {
        if (answer is null || !Array.TrueForAll(answer, double.IsFinite))
            return null;

        Rational largest = exact.Max(Rational.Abs);
        return -Math.Log10(answer.Zip(exact, (x, e) => Math.Abs((x - e).ToDouble() / (inNorm || e.IsZero ? largest : e).ToDouble())).Max());
    }

    public static string Format(double? digits) => digits switch
    {
        null => "fails",
        double.PositiveInfinity => "exact",
        _ => $"{Math.Max(digits.Value, 0):F1}",
    };

    /// <summary>Runs a script on one thread. It reads cases, and prints an answer for each name, or nothing if SciPy is missing.</summary>
    public static Dictionary<string, T>? AskSciPy<T>(string? python, string script, string cases)
    {
        var oneThread = new Dictionary<string, string> { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" };
        string output = (python is null ? Peer.Find("python3") : new Peer(python))?.Run(["-c", script], cases, oneThread) ?? "";
        if (output.Length == 0)
            Console.WriteLine("This Python has no SciPy: its figures are skipped.");
        return output.Length == 0 ? null : JsonSerializer.Deserialize<Dictionary<string, T>>(output, JsonSerializerOptions.Web);
    }
}
