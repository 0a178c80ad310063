using Microsoft.CodeAnalysis;

namespace Rootsmith.Tests;

public class IncrementalTests
{
    private const string Source = """
        [PolynomialSystem("unknowns: x\nparameters: a\nx^2 = a")] partial class Root { }
        [PolynomialSystem(File = "line.poly")] partial class Line;
        [SpectralFactorization(Degree = 2)] partial class Quadratic;
        """;

    private static readonly ProjectFile Line = new("/project/line.poly", "unknowns: x, y\nx = y");
    private static readonly ProjectFile Notes = new("/project/notes.txt", "one");

    private readonly Build _first = Build.Of(Source, [Line, Notes]);

    [Fact]
    public void The_first_build_does_everything() => AssertRuns(_first, plans: 3, emissions: 3);

    [Fact]
    public void Another_source_file_redoes_nothing() => AssertRuns(_first.Add("class Other;"), plans: 0, emissions: 0);

    [Fact]
    public void Another_additional_file_redoes_nothing() =>
        AssertRuns(_first.Replace(Notes, new ProjectFile(Notes.Path, "two")), plans: 0, emissions: 0);

    [Fact]
    public void A_new_member_redoes_nothing() => AssertRuns(_first.Edit(Source.Replace("{ }", "{ int _n; }")), plans: 0, emissions: 0);

    [Fact]
    public void Moving_the_declarations_moves_only_their_diagnostics()
    {
        Build moved = _first.Edit("// A comment.\nclass Before;\n" + Source);
        AssertRuns(moved, plans: 0, emissions: 0);
        Assert.Equal(3, Assert.Single(moved.Diagnostics).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void Renaming_a_type_does_not_plan_again() => AssertRuns(_first.Edit(Source.Replace("Root", "Radical")), plans: 0, emissions: 1);

    [Fact]
    public void Editing_a_system_redoes_that_one() => AssertRuns(_first.Edit(Source.Replace("x^2", "x^3")), plans: 1, emissions: 1);

    [Fact]
    public void Editing_a_file_redoes_its_solver() =>
        AssertRuns(_first.Replace(Line, new ProjectFile(Line.Path, "unknowns: x\nx = 1")), plans: 1, emissions: 1);

    [Fact]
    public void Cancellation_stops_planning()
    {
        // With no limit, planning the cyclic 10-roots would take hours.
        var names = Enumerable.Range(0, 10).Select(i => $"x{i}").ToArray();
        var sums = Enumerable.Range(1, 9)
            .Select(k => string.Join(" + ", names.Select((_, i) => string.Join("*", names.Concat(names).Skip(i).Take(k)))));
        string system = $"unknowns: {string.Join(", ", names)}\n{string.Join("\n", sums)}\n{string.Join("*", names)} = 1";
        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));
        Assert.ThrowsAny<OperationCanceledException>(() => Build.Of(Build.Declare(system), workLimit: "1e18", cancellation: soon.Token));
    }

    private static void AssertRuns(Build build, int plans, int emissions)
    {
        Assert.Equal(3, build.Result.GeneratedSources.Length);
        Assert.Equal((plans, emissions), (Runs("Plan"), Runs("Emit")));

        // 'Unchanged' would mean that the step ran and gave the same result.
        int Runs(string name) =>
            build.Result.TrackedSteps[name].SelectMany(step => step.Outputs)
                .Count(output => output.Reason != IncrementalStepRunReason.Cached);
    }
}
