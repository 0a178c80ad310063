using System.Globalization;
using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

internal sealed class RegionsCommand() : Command(
    "regions",
    "Find how many real solutions there are, for all values of one or two parameters",
    Option.Set, Any, Plot, Window, MaxDegree, Option.Unknowns, Option.Order, Option.Threads, Option.Json)
{
    private static readonly Option Any = new("--any", null, "Ask only whether there is any real point; unknowns may be to spare");
    private static readonly Option Plot = new("--plot", "FILE.svg", "Also draw the regions");
    private static readonly Option Window = new("--window", "NAME=FROM..TO", "The stretch of a parameter to draw: k=0..10", Repeats: true);
    private static readonly Option MaxDegree = new(
        "--max-degree", "N", "Refuse a boundary of higher degree (default 1000 for one parameter, else 64)");

    public override Printout Run(Invocation invocation)
    {
        Arguments arguments = invocation.Arguments;
        Dictionary<string, (double, double)> window = ReadWindow(arguments);
        Dictionary<string, Rational> values = invocation.ReadValues();
        PolynomialSystem family = invocation.WithOrder(invocation.ReadFamily());
        family = values.Count == 0 ? family : family.Substitute(values);
        CheckPlot(arguments.Text(Plot), window, family.Parameters);

        int? maxDegree = arguments.Number(MaxDegree, int.MaxValue);
        RegionMap map =
            arguments.Has(Any) ? family.FeasibleRegions(invocation.Options, maxDegree) : family.Regions(invocation.Options, maxDegree);
        if (arguments.Text(Plot) is { } path)
            Save(path, map.ToSvg(window));
        return invocation.WantsJson ? Json.Object(json => WriteJson(json, map)) : $"{map}\n";
    }

    private static Dictionary<string, (double, double)> ReadWindow(Arguments arguments)
    {
        Dictionary<string, (double, double)> window = [];
        foreach (string setting in arguments.All(Window))
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var stretch]
                || stretch.Split("..", StringSplitOptions.TrimEntries) is not [var first, var second]
                || !Rational.TryParse(first, out Rational from) || !Rational.TryParse(second, out Rational to) || from >= to)
            {
                throw ToolErrors.Usage($"{Window.Name} takes a name and two ascending values, as in k=0..10, not '{setting}'.");
            }

            if (!window.TryAdd(name, (from.ToDouble(), to.ToDouble())))
                throw ToolErrors.Usage($"{Window.Name} is given twice for '{name}'.");
        }

        return window;
    }

    /// <summary>Refuses before the work what could not be drawn after it.</summary>
    private static void CheckPlot(string? path, Dictionary<string, (double, double)> window, IReadOnlyList<string> parameters)
    {
        if (path is null && window.Count > 0)
            throw ToolErrors.Usage($"{Window.Name} is for the picture. Add {Plot.Usage}.");
        if (path is not null && !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            throw ToolErrors.Usage($"{Plot.Name} writes SVG, so the name of its file must end in .svg, unlike '{path}'.");
        if (path is not null && parameters.Count > 3)
            throw ToolErrors.Usage($"A picture shows three parameters at most. Fix the rest, as in --set {parameters[^1]}=1.");
        if (window.Keys.Except(parameters).FirstOrDefault() is { } stray)
            throw ToolErrors.Usage($"{Window.Name} takes a parameter that has no value, and '{stray}' is not one.");
    }

    private static void Save(string path, string picture)
    {
        try
        {
            File.WriteAllText(path, picture);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ToolException(ToolErrors.UnwritableOutput, $"The picture cannot be written: {failure.Message}", ExitCode.PastLimit);
        }
    }

    private static void WriteJson(Utf8JsonWriter json, RegionMap map)
    {
        json.WriteStrings("parameters", map.Parameters);
        json.WriteStrings("boundary", map.Boundary.Select(factor => factor.ToString()));
        if (map.Parameters.Count > 2)
        {
            json.WriteString("message", "For the regions, give all but two parameters a value with --set.");
        }
        else if (map.Parameters.Count == 1)
        {
            json.WriteObjects("intervals", map.Cells, cell =>
            {
                WriteEnds((cell.From, cell.To));
                json.WriteBoolean("includesFrom", cell.IncludesFrom);
                json.WriteBoolean("includesTo", cell.IncludesTo);
                json.WriteNumberOrNull("count", cell.Count);
            });
        }
        else
        {
            json.WriteObjects("cells", map.Cells, WriteCell);
        }

        if (map.Parameters.Count > 1)
        {
            json.WriteStartObject("ranges");
            foreach (string name in map.Parameters.Where(map.Ranges.ContainsKey))
                json.WriteObjects(name, map.Ranges[name], WriteEnds);
            json.WriteEndObject();
        }

        void WriteCell(RegionCell cell)
        {
            json.WriteStartObject("sample");
            foreach (var (name, value) in map.Parameters.Zip(cell.Sample))
                json.WriteString(name, value.ToString());
            json.WriteEndObject();
            json.WriteNumberOrNull("count", cell.Count);
        }

        void WriteEnds((AlgebraicNumber? From, AlgebraicNumber? To) interval)
        {
            json.WriteString("from", interval.From?.ToString("G30", CultureInfo.InvariantCulture));
            json.WriteString("to", interval.To?.ToString("G30", CultureInfo.InvariantCulture));
        }
    }
}
