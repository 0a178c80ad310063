using System.Text.Json;
using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Regions;

namespace Rootsmith.Serialization;

/// <summary>docs/regions.md describes the form. Many cells share an end, so each end is stored once, and they give its position.</summary>
internal sealed class RegionMapJson() : FamilyAnswerJson<RegionMap>("region map")
{
    public static RegionMapJson Instance { get; } = new();

    protected override void WriteMembers(Utf8JsonWriter writer, RegionMap value)
    {
        Partition partition = value.Partition;
        OrderedDictionary<AlgebraicNumber, int> ends = Ends(partition);
        WriteSystem(writer, value.System);
        WritePolynomials(writer, "boundary", partition.Boundary);
        WriteArray(writer, "ends", ends.Keys, end => AlgebraicNumberJson.Instance.Write(writer, end));
        WriteObjects(writer, "cells", partition.Cells, cell =>
        {
            WriteEnds((cell.From, cell.To));
            writer.WriteBoolean("includesFrom", cell.IncludesFrom);
            writer.WriteBoolean("includesTo", cell.IncludesTo);
            WriteNumberOrNull("count", cell.Count);
            WriteArray(writer, "sample", cell.Sample, coordinate => RationalJson.Write(writer, coordinate));
        });
        WriteObjects(writer, "axes", partition.Ranges.Zip(partition.Window), axis =>
        {
            WriteObjects(writer, "range", axis.First, WriteEnds);
            WriteArray(writer, "window", [axis.Second.From, axis.Second.To], (double end) => writer.WriteNumberValue(end));
        });
        if (partition.IsFeasibility)
            writer.WriteBoolean("any", true);
        writer.WriteString("checksum", ChecksumOf(value.System, partition));

        void WriteEnds((AlgebraicNumber? From, AlgebraicNumber? To) interval)
        {
            WriteNumberOrNull("from", interval.From is null ? null : ends[interval.From]);
            WriteNumberOrNull("to", interval.To is null ? null : ends[interval.To]);
        }

        void WriteNumberOrNull(string name, int? number)
        {
            if (number is { } known)
                writer.WriteNumber(name, known);
            else
                writer.WriteNull(name);
        }
    }

    protected override RegionMap ReadMembers(JsonElement json, WorkContext work)
    {
        PolynomialSystem system = ReadSystem(json, work);
        AlgebraicNumber[] ends = Items(json, "ends", end => AlgebraicNumberJson.Instance.Read(end, work));

        // The checksum asks whether each end is rational. The digits that this takes are computed here, within the limit, and are kept.
        Array.ForEach(ends, end => RationalSearch.Find(end.Exact, work));
        var partition = new Partition(
            system.Definition.Parameters,
            ReadPolynomials(json, "boundary", work),
            Items(json, "cells", ReadCell),
            Items(json, "axes", axis => Items(axis, "range", range => (End(range, "from"), End(range, "to")))),
            Items(json, "axes", axis => Items(axis, "window", end => end.GetDouble()) is [var from, var to]
                ? (from, to)
                : throw Damaged("a window needs two ends")))
        {
            IsFeasibility = json.TryGetProperty("any", out JsonElement any) && any.GetBoolean(),
        };
        RequireChecksum(json, ChecksumOf(system, partition));
        return new RegionMap(system, partition);

        RegionCell ReadCell(JsonElement cell) =>
            new(End(cell, "from"), End(cell, "to"), NumberOrNull(cell, "count"), Items(cell, "sample", ReadCoordinate))
            {
                IncludesFrom = Member(cell, "includesFrom").GetBoolean(),
                IncludesTo = Member(cell, "includesTo").GetBoolean(),
            };

        Rational ReadCoordinate(JsonElement coordinate) => RationalJson.Read(coordinate, work);

        AlgebraicNumber? End(JsonElement interval, string name) => NumberOrNull(interval, name) is not { } position
            ? null
            : ends.ElementAtOrDefault(position) ?? throw Damaged($"there is no end number {position}");
    }

    private static int? NumberOrNull(JsonElement json, string name) =>
        json.TryGetProperty(name, out JsonElement member) && member.ValueKind != JsonValueKind.Null ? member.GetInt32() : null;

    private static OrderedDictionary<AlgebraicNumber, int> Ends(Partition partition)
    {
        OrderedDictionary<AlgebraicNumber, int> ends = new(ReferenceEqualityComparer.Instance);
        foreach (AlgebraicNumber end in AllEnds(partition).OfType<AlgebraicNumber>())
            ends.TryAdd(end, ends.Count);
        return ends;
    }

    private static AlgebraicNumber?[] AllEnds(Partition partition) => [.. partition.Cells
        .Select(cell => (cell.From, cell.To))
        .Concat(partition.Ranges.SelectMany(ranges => ranges))
        .SelectMany(interval => new[] { interval.From, interval.To })];

    private static string ChecksumOf(PolynomialSystem system, Partition partition)
    {
        OrderedDictionary<AlgebraicNumber, int> ends = Ends(partition);
        var sum = new Checksum();
        if (partition.IsFeasibility)
            sum.AddText("any");
        return sum.AddSystem(system)
            .Add(partition.Boundary, sum.AddPolynomial)
            .Add(ends.Keys, end => sum.Add(BitConverter.DoubleToInt64Bits(end.ToDouble())).AddPolynomial(end.DefiningPolynomial()))
            .Add(AllEnds(partition), end => sum.Add(end is null ? -1 : ends[end]))
            .Add(partition.Ranges, ranges => sum.Add(ranges.Length))
            .Add(partition.Window, axis => sum.Add(BitConverter.DoubleToInt64Bits(axis.From)).Add(BitConverter.DoubleToInt64Bits(axis.To)))
            .Add(partition.Cells, cell =>
                sum.Add(cell.Count ?? -1).Add(cell.IncludesFrom ? 1 : 0).Add(cell.IncludesTo ? 1 : 0).Add(cell.Sample, sum.AddRational))
            .Finish();
    }
}
