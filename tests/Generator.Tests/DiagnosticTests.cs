using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Rootsmith.Tests;

/// <summary>In these sources, « and » enclose what the diagnostic must point at.</summary>
public class DiagnosticTests
{
    private const string Root = "\"unknowns: x\\nx^2 = 2\"";

    [Theory]
    [InlineData("""" "unknowns: x\nx + «yy» = 1" """")]
    [InlineData("""" "unknowns:\tx # \"\\\U0001F600\u00e9\xe9 \U00000041\x0A\u0078 + «y\u0079» = 1" """")]
    [InlineData("@\"unknowns: x # \"\"quoted\"\" \\n\r\n  x + «yy» = 1\"")]
    [InlineData("\"\"\"\n    unknowns: x\n\n  \n       \n    # \"\" \\n\n      x + «yy» = 1\n    \"\"\"")]
    [InlineData("\"\"\"\"  \r\n\tunknowns: x # \"\"\"\r\n\r\n\tx + «yy» = 1\r\n\t\"\"\"\"")]
    [InlineData("\"unknowns: x\\n\" + \"\"\"x + «yy» = 1\"\"\"")]
    [InlineData("""text: ("unknowns: x\n" /* "y" */ + @"x + «y" + "y» = 1")""")]
    [InlineData("«Texts.Wrong»")]
    [InlineData("""«Texts.Head + "x + yy = 1"»""")]
    [InlineData("""«$"{Texts.Head}x + yy = 1"»""")]
    public void A_fault_in_the_text_is_shown_in_the_string(string argument)
    {
        string message = Check(ErrorIds.UndeclaredName, $$"""
            [PolynomialSystem({{argument}})] partial class C;
            static class Texts { public const string Head = "unknowns: x\n", Wrong = Head + "x + yy = 1"; }
            """);
        Assert.Contains("'yy'", message);
        Assert.Equal(argument.Contains("Texts"), message.Contains("Line 2, column 5"));
    }

    [Theory]
    [InlineData("ROOT007", "[PolynomialSystem(«\"\"»)] partial class C;")]
    [InlineData("ROOT002", "[PolynomialSystem(\"unknowns: x\\nx «+»\")] partial class C;")]
    [InlineData("ROOT073", $"[PolynomialSystem({Root}, Order = «\"y>x\"»)] partial class C;")]
    [InlineData("ROOT074", "[«PolynomialSystem»(\"x\\n7\\nx^2-2\")] partial class C;")]
    [InlineData("ROOT100", $"[«PolynomialSystem»({Root})] class C;")]
    [InlineData("ROOT100", $"class Outer {{ [«PolynomialSystem»({Root})] partial class C; }}")]
    [InlineData("ROOT100", $"[«PolynomialSystem»({Root})] file partial class C;")]
    [InlineData("ROOT101", "[«PolynomialSystem»] partial class C;")]
    [InlineData("ROOT101", "[«PolynomialSystem»(null)] partial class C;")]
    [InlineData("ROOT101", "[«PolynomialSystem»(Missing.Name, Order = new[] { 1 })] partial class C;")]
    [InlineData("ROOT101", $"[«PolynomialSystem»({Root}, File = \"a.poly\")] partial class C;")]
    [InlineData("ROOT102", "[PolynomialSystem(File = «\"a.poly\"»)] partial class C;")]
    [InlineData("ROOT103", "[«SpectralFactorization»] partial class C;")]
    [InlineData("ROOT103", "[SpectralFactorization(Degree = «-1»)] partial class C;")]
    [InlineData("ROOT103", "[SpectralFactorization(Degree = «15»)] partial class C;")]
    [InlineData("ROOT103", "[SpectralFactorization(Discrete = true, Degree = «14»)] partial class C;")]
    public void A_mistake_is_an_error_at_its_cause(string id, string source) => Check(id, source);

    [Theory]
    [InlineData($"[PolynomialSystem({Root}), «SpectralFactorization»(Degree = 1)] partial class C;")]
    [InlineData($"[PolynomialSystem({Root})] partial class C; [«PolynomialSystem»({Root})] partial class C;")]
    public void The_second_family_of_a_type_is_refused(string source) => Check(ErrorIds.SecondFamily, source);

    [Theory]
    [InlineData("ROOT130", $"[PolynomialSystem({Root}, ClosedForm = «\"y\"»)] partial class C;")]
    [InlineData("ROOT131", "[SpectralFactorization(Degree = 2, ClosedForm = «\"b0\"»)] partial class C;")]
    public void A_closed_form_that_does_not_exist_is_an_error(string id, string source) => Check(id, source);

    [Fact]
    public void An_empty_family_warns_and_solves_its_special_members()
    {
        var build = Build.Of(Build.Declare("unknowns: x\nparameters: a\nx = 1\nx = a"));
        Assert.Equal(
            "None x = 1",
            build.Evaluate("$\"{Family.Solve(2).Kind} {Family.Solve(1).Real.Single()}\"", ErrorIds.GenericallyEmpty));
    }

    [Fact]
    public void An_infinite_family_warns_and_gives_its_dimension()
    {
        var build = Build.Of(Build.Declare("unknowns: x, y, z\nparameters: a\nx*y*z = a"));
        Assert.Equal("2", build.Evaluate("Family.Solve(5).Dimension", ErrorIds.GenericallyInfinite));
        Assert.Contains("Add 2 equations", build.Diagnostics[0].GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("", "Generated")]
    [InlineData("1e9", "Generated")]
    [InlineData("1e30", "Generated")]
    [InlineData("10", "General", ErrorIds.PlansAtRunTime)]
    [InlineData("many", "Generated", ErrorIds.InvalidWorkLimit)]
    [InlineData("-1", "Generated", ErrorIds.InvalidWorkLimit)]
    public void The_work_limit_decides_the_route_and_never_the_answer(string limit, string route, params string[] warnings)
    {
        var build = Build.Of("[SpectralFactorization(Degree = 3)] partial class Family;", workLimit: limit);
        Assert.Equal(
            $"{route} b0 = 8, b1 = 14, b2 = 7",
            build.Evaluate("$\"{Family.Solve(-64, 84, -21).Route} {Family.Factor(-64, 84, -21)}\"", warnings));
    }

    [Fact]
    public void A_family_with_too_many_solutions_still_solves_its_small_members()
    {
        var build = Build.Of(Build.Declare("unknowns: x, y\nparameters: a\na*x^200 + x = 1\na*y^200 + y = 2"));
        Assert.Equal("x = 1, y = 2", build.Evaluate("Family.Solve(0).Real.Single()", ErrorIds.PlansAtRunTime));
    }

    [Fact]
    public void A_pragma_silences_a_warning() =>
        Assert.DoesNotContain(
            Build.Of("#pragma warning disable ROOT107\n" + Build.Declare("unknowns: x, y\nx = y")).Diagnostics,
            found => !found.IsSuppressed);

    [Fact]
    public void Damaged_source_never_makes_the_generator_throw()
    {
        const string Source = "namespace N { partial class O<T> { "
            + "[PolynomialSystem(\"unknowns: x\\n\" + @\"x^2 = \\u0079\", Order = \"lex\")] partial record C; "
            + "[SpectralFactorization(Degree = 2)] partial struct S; } }";
        var random = new Random(1);
        var build = Build.Of(Source);
        for (int i = 0; i < 300; i++)
        {
            build = build.Edit(Source.Remove(random.Next(Source.Length - 4), random.Next(1, 5)));
            Assert.DoesNotContain(build.Diagnostics, found => found.Id == ErrorIds.GeneratorFault);
        }
    }

    /// <summary>Checks the id and the place, and returns the message.</summary>
    private static string Check(string id, string marked)
    {
        Diagnostic diagnostic = Assert.Single(Build.Of(Unmarked(marked)).Diagnostics);
        Assert.Equal((id, DiagnosticSeverity.Error), (diagnostic.Id, diagnostic.Severity));
        Assert.Equal(TextSpan.FromBounds(marked.IndexOf('«'), marked.IndexOf('»') - 1), diagnostic.Location.SourceSpan);
        return diagnostic.GetMessage(CultureInfo.InvariantCulture);
    }

    private static string Unmarked(string marked) => marked.Replace("«", "").Replace("»", "");
}
