using System.Globalization;
using System.Text.Json;
using Rootsmith.Language;

namespace Rootsmith.Benchmarks;

/// <summary>
/// The whole closed form of the spectral families, from the command as a process and in a build. The argument, if any, is a
/// PARI/GP script to compare with. It must find the minimal polynomial of degree 6 and print its terms and its milliseconds.
/// </summary>
internal static class ClosedFormSpeed
{
    private const int Compared = 6;

    [Suite("closed-forms")]
    public static void Run(string[] args)
    {
        if (args.Length == 0)
            Console.WriteLine("No PARI/GP script is named: its figures are skipped.");
        Peer? gp = args.Length == 0 ? null : Peer.Find("gp");

        using var project = new UserProject();
        Table.Header("Degree", "Terms of f", "Command, all formulas", "PARI/GP, f alone", "Ratio", "Added to a build");
        for (int degree = 4; degree <= Compared; degree++)
        {
            string system = new SpectralFamily(degree, IsDiscrete: false).Text(), variable = $"b{degree - 1}", output = "";
            string[] words = [Dotnet.Tool, "closed-form", "-", "--in", variable, "--threads", "1", "--json"];
            double ours = Timing.Median(3, () => Timing.Once(() => output = Dotnet.Host.Run(words, system)));
            using var answer = JsonDocument.Parse(output);
            int terms = Polynomial.Parse(answer.RootElement.GetProperty("minimalPolynomial").GetString()!).TermCount;

            double? theirs = gp is null || degree != Compared ? null : Timing.Median(3, () => Seconds(gp, args[0], terms));
            Table.Row(
                $"{degree}",
                $"{terms}",
                Timing.Format(ours),
                theirs is null ? "" : Timing.Format(theirs.Value),
                $"{ours / theirs:F2}",
                degree == Compared ? Timing.Format(project.Added(system, $", ClosedForm = \"{variable}\"")) : "");
        }
    }

    /// <summary>By the script's own clock, which leaves out starting and printing.</summary>
    private static double Seconds(Peer gp, string script, int terms)
    {
        string[] words = gp.Run(["-q", "-s", "2G", script]).Split(' ', StringSplitOptions.TrimEntries);
        return words is [var count, var milliseconds] && count == $"{terms}"
            ? double.Parse(milliseconds, CultureInfo.InvariantCulture) / 1000
            : throw new InvalidOperationException($"{script} did not find the same {terms} terms.");
    }
}
