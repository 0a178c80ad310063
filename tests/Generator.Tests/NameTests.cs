namespace Rootsmith.Tests;

/// <summary>Whatever users call things, the generated code compiles without a warning and means the same.</summary>
public class NameTests
{
    private const string Attribute = "[global::Rootsmith.PolynomialSystem(\"unknowns: x\\nparameters: a\\n2x = a\")]";

    [Theory]
    [InlineData("b2, theta_1", "B2, Theta_1")]
    [InlineData("class, int, this", "Class, Int, This")]
    [InlineData("α, Α, θ, ω", "α, Α, θ, ω")]
    [InlineData("x, X", "x, X")]
    [InlineData("int, Int", "@int, Int")]
    [InlineData("x[1], x[2], y[1,2], y[12]", "X1, X2, Y1_2, Y12")]
    [InlineData("x[1], x1, X1", "X1_, x1, X1")]
    [InlineData("y, y', y''", "Y, YPrime, YPrimePrime")]
    [InlineData(
        "Count, Solution, Family, Coefficients, Solve, System, Rootsmith",
        "Count, Solution, Family, Coefficients, Solve, System, Rootsmith")]
    [InlineData("Multiplicity, multiplicity, Item, Unknowns", "Multiplicity_, multiplicity, Item_, Unknowns_")]
    [InlineData(
        "RealSolution, ComplexSolution, ToString, Equals, GetType, Finalize",
        "RealSolution_, ComplexSolution_, ToString_, Equals_, GetType_, Finalize_")]
    [InlineData("X, Get_X, get_X", "X, Get_X, Get_X_")]
    [InlineData("𝔸, 変数", "U1D538, 変数")]
    public void Each_unknown_has_its_own_property(string unknowns, string properties)
    {
        string[] names = unknowns.Split(", ");
        var build = Build.Of(Build.Declare($"unknowns: {unknowns}\n{string.Join("\n", names.Select((name, i) => $"{name} = {i}"))}"));
        var reads =
            properties.Split(", ").Select(property => $"Family.Solve().Real[0].{property} + Family.Solve().Complex[0].{property}.Real");
        Assert.Equal(string.Join(" ", names.Select((_, i) => 2 * i)), build.Evaluate($"string.Join(' ', {string.Join(", ", reads)})"));
    }

    [Theory]
    [InlineData("options, values, instances", "options, values, instances")]
    [InlineData("class, ref, params, record", "@class, @ref, @params, record")]
    [InlineData("var, nameof, await, scoped, field, global, value", "var, nameof, await, scoped, field, global, value")]
    [InlineData(
        "f, Minus1, Plus1, GeneratedPlan, Solver, Statements, Family, Solve",
        "f, Minus1, Plus1, GeneratedPlan, Solver, Statements, Family, Solve")]
    [InlineData("k, K, ρ, k[1], k1", "k, K, ρ, k1_, k1")]
    public void Each_parameter_has_its_own_argument(string parameters, string arguments)
    {
        string[] names = parameters.Split(", ");
        string sum = string.Join(" + ", names.Select((name, i) => $"10^{i}*{name}"));
        var build = Build.Of(Build.Declare($"unknowns: x\nparameters: {parameters}\nx = {sum}"));
        string call = string.Join(", ", arguments.Split(", ").Select((argument, i) => $"{argument}: {i + 1}").Reverse());
        Assert.Equal("87654321"[^names.Length..], build.Evaluate($"Family.Solve({call}).Real[0].X"));
    }

    [Fact]
    public void Hundreds_of_parameters_can_be_passed()
    {
        var indices = Enumerable.Range(1, 400);
        string system = $"unknowns: x\nparameters: {string.Join(", ", indices.Select(i => $"c{i}"))}\n"
            + $"x = {string.Join(" + ", indices.Select(i => $"{i}*c{i}"))}";
        Assert.Equal(
            $"{400 * 401 * 801 / 6}",
            Build.Of(Build.Declare(system)).Evaluate($"Family.Solve({string.Join(", ", indices)}).Real[0].X"));
    }

    [Fact]
    public void Very_long_names_stay_apart()
    {
        string stem = new('x', 2000);
        var build =
            Build.Of(Build.Declare($"unknowns: {stem}a, {stem}b\nparameters: {stem}c, {stem}d\n{stem}a = {stem}c\n{stem}b = {stem}d"));
        Assert.Equal("4", build.Evaluate("Family.Solve(3, 4).Real[0][1]"));
    }

    [Theory]
    [InlineData("# \"\"\"\"\" */ /* </summary> & {x} \\")]
    [InlineData("#if false\n#error no\n// \"\"\"u8; }")]
    [InlineData("# \0 \u001a \uffff\u2028\u0085\t \r\f\n\n")]
    public void Comments_are_only_text(string comment)
    {
        var build = Build.Of(Build.Declare($"{comment}\nunknowns: x\nparameters: a\na*x^2 + x = 3\n{comment}"));
        Assert.Equal("3", build.Evaluate("Family.Solve(0).Real[0].X"));
    }

    [Theory]
    [InlineData($"{Attribute} partial class C;", "C")]
    [InlineData($"/// <summary>Documented.</summary>\n{Attribute} public static partial class C;", "C")]
    [InlineData($"{Attribute} abstract partial record C(int N);", "C")]
    [InlineData($"{Attribute} readonly partial record struct C;", "C")]
    [InlineData($"{Attribute} readonly ref partial struct C;", "C")]
    [InlineData($"{Attribute} partial class C<X, @a, @class, Text> where X : struct;", "C<int, int, int, int>")]
    [InlineData(
        $"namespace @int.@class {{ partial interface I<T> {{ partial struct S {{ {Attribute} internal partial class @static; }} }} }}",
        "@int.@class.I<int>.S.@static")]
    [InlineData(
        $"namespace My.System {{ class Rootsmith; class Rational; class ReadOnlySpan<T>; {Attribute} partial class C; }}",
        "My.System.C")]
    [InlineData($"namespace My.Rootsmith {{ class System; {Attribute} partial class SolveOptions; }}", "My.Rootsmith.SolveOptions")]
    [InlineData($"namespace Rootsmith.CompilerServices {{ {Attribute} partial class Solver; }}", "Rootsmith.CompilerServices.Solver")]
    [InlineData($"{Attribute} partial class GeneratedPlan;", "GeneratedPlan")]
    [InlineData($"{Attribute} partial class B; {Attribute} partial class C : B;", "C")]
    [InlineData($"{Attribute} partial class C {{ public static int Solve(double a, double b) => 0; public class GeneratedPlan; }}", "C")]
    [InlineData($"{Attribute} partial class C {{ static readonly int Early = Solve(2).Count; public static int Read() => Early; }}", "C")]
    public void Any_partial_type_can_hold_a_solver(string source, string type) =>
        Assert.Equal("3", Build.Of(source).Evaluate($"{type}.Solve(a: 6).Real[0].X"));

    [Fact]
    public void Types_of_one_name_get_their_own_solvers()
    {
        var build = Build.Of("""
            [PolynomialSystem("unknowns: x\nx = 0")] partial class Ab;
            [PolynomialSystem("unknowns: x\nx = 1")] partial class AB;
            [PolynomialSystem("unknowns: x\nx = 2")] partial class Ab<T>;
            namespace N { [PolynomialSystem("unknowns: x\nx = 3")] partial class Ab; }
            partial class M { [PolynomialSystem("unknowns: x\nx = 4")] public partial class Ab; }
            """);
        string[] types = ["Ab", "AB", "Ab<int>", "N.Ab", "M.Ab"];
        Assert.Equal("01234", build.Evaluate($"string.Concat({string.Join(", ", types.Select(type => $"{type}.Solve().Real[0].X"))})"));
    }

    [Theory]
    [InlineData("class Solve", "", "Solve.Solve_(6).Real[0].X")]
    [InlineData("class C", "public const int Solve = 0, Solve_ = 0;", "C.Solve__(6).Real[0].X")]
    [InlineData("class C", "public static void Solve(Rational b, SolveOptions c) { }", "C.Solve_(6).Real[0].X")]
    [InlineData(
        "class C",
        "public static void SolveMany(IEnumerable<IReadOnlyList<Rational>>? b, SolveOptions c) { }",
        "C.SolveMany_([[6]])[0].Real[0].X")]
    [InlineData("class C", "public static void PolynomialSystem() { }", "C.PolynomialSystem_.Solve([6]).Real[0][0]")]
    [InlineData("class C", "public class RealSolution;", "((C.RealSolution_)C.Solve(6).Real[0]).X")]
    [InlineData("class C<ComplexSolution>", "", "C<int>.Solve(6).Complex[0].X")]
    public void A_generated_member_gives_way_to_the_users(string type, string members, string call) =>
        Assert.Equal("3", Build.Of($"{Attribute} partial {type} {{ {members} }}").Evaluate(call, ErrorIds.MemberRenamed));
}
