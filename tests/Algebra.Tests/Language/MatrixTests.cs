using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class MatrixTests
{
    private const string Head = "unknowns: x, y, v[1..3], K[0..1, 0..1]\nA := [1, 2; 3, 4]\n";

    [Theory]
    [InlineData("A*[x; y] = [5; 6]", "x + 2y - 5", "3x + 4y - 6")]
    [InlineData("[x, y]*A*[x; y]", "x^2 + 5x y + 4y^2")]
    [InlineData("[[1, 2], [3, 4]] = A + 0", "0", "0", "0", "0")]
    [InlineData("{{x}, {y}} = transpose([1, 2])", "x - 1", "y - 2")]
    [InlineData("A^2 - 5A = x*eye(2)", "2 - x", "0", "0", "2 - x")]
    [InlineData("A^-1*[x; y]/2 = 0", "-x + y/2", "3x/4 - y/4")]
    [InlineData("trace(K*A) + Det[K]", "K[0,0] + 3K[0,1] + 2K[1,0] + 4K[1,1] + K[0,0]*K[1,1] - K[0,1]*K[1,0]")]
    [InlineData("cross([1, 2, 3], v)", "2v[3] - 3v[2]", "3v[1] - v[3]", "v[2] - 2v[1]")]
    [InlineData("dot(v, [x, y, 1])", "v[1]*x + v[2]*y + v[3]")]
    [InlineData("T := [A, [x; y]; 0, 0, 1]; T[1..2, 3] = T[2,1]*v[2..3]", "x - 3v[2]", "y - 3v[3]")]
    [InlineData("f(M) := M[1,2]*M[2][1]; f(K) = K[1, 0..1]*[x; 0]", "K[0,1]*K[1,0] - K[1,0]*x")]
    [InlineData("det([1/x, 1; 1, 1/y])", "1 - x*y")]
    [InlineData("det([sqrt(2), 1; x, sqrt(8)])", "4 - x")]
    [InlineData("(x + 1)[2] + [x y]", "2x + 2 + x*y")]
    public void An_equation_holds_entry_by_entry(string text, params string[] expected) =>
        Assert.Equal(expected.Select(Polynomial.Parse), SystemParser.Parse(Head + text).Equations);

    [Theory]
    [InlineData("A*v", "2x2", "3x1")]
    [InlineData("A + v", "2x2", "3x1")]
    [InlineData("A + 1", "2x2", "eye(2)")]
    [InlineData("A = 1", "2x2", "1x1")]
    [InlineData("v = [1, 2, 3]", "3x1", "1x3")]
    [InlineData("2*[1, 2; 3]", "1x2", "1x1")]
    [InlineData("2*[A, v]", "2x2", "3x1")]
    [InlineData("dot(v, [x, y])", "3x1", "1x2")]
    [InlineData("cross(v, A)", "3x1", "2x2")]
    [InlineData("det(v)", "square", "3x1")]
    [InlineData("v^2", "square", "3x1")]
    [InlineData("x/A", "2x2", "A^-1")]
    [InlineData("sqrt(A)", "2x2", "1x1")]
    [InlineData("K > 0", "2x2", "definiteness")]
    [InlineData("v != 0", "3x1", "one entry or all")]
    [InlineData("K[2,0]", "2x2", "[0..1, 0..1]")]
    [InlineData("A[1]", "2x2", "[1..2, 1..2]")]
    [InlineData("A'*v", "not declared", "transpose(A)")]
    [InlineData("[x, y; 2x, 2y]^-1", "no inverse", "determinant")]
    [InlineData("parameters: B[2..1]", "empty", "smaller")]
    public void A_wrong_shape_is_refused_with_both_shapes(string text, string first, string second)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse(Head + text));
        Assert.Equal(3, error.Line);
        Assert.Contains(first, error.Reason);
        Assert.Contains(second, error.Reason);
    }

    [Theory]
    [InlineData("x = trace(eye(100000))")]
    [InlineData("x = trace(A^(10^30))")]
    [InlineData("parameters: B[1..100000, 1..100000]")]
    public void A_huge_matrix_meets_a_limit(string text) => Assert.Throws<LimitExceededException>(() => SystemParser.Parse(Head + text));

    /// <summary>
    /// Both methods: the determinant of (i^j) for i = x, 2, 3, ..., n is the product of the differences of those numbers.
    /// </summary>
    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(16)]
    public void A_determinant_is_Vandermondes(int order)
    {
        Polynomial[] nodes = [Polynomial.Variable("x"), .. Enumerable.Range(2, order - 1).Select(i => (Polynomial)i)];
        string matrix = Literal(order, (i, j) => $"{nodes[i]}^{j}");
        var product = nodes.SelectMany((high, i) => nodes[..i].Select(low => high - low)).Aggregate((left, right) => left * right);
        Assert.Equal([product], SystemParser.Parse($"unknowns: x\ndet({matrix})").Equations);
    }

    /// <summary>
    /// With B and C of rank 3, det(s I - A + B K C) is linear in each entry of K. Its value at a point is a numeric determinant.
    /// </summary>
    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    public void A_dense_closed_loop_is_within_the_limits(int order)
    {
        var random = new Random(order);
        string Dense(int rows, int columns) => Literal(rows, (_, _) => $"{random.Next(-9, 10)}", columns);
        string plant = $"A := {Dense(order, order)}\nB := {Dense(order, 3)}\nC := {Dense(3, order)}\ndet(s*eye({order}) - A + B*K*C)";
        var symbolic = SystemParser.Parse("unknowns: s, K[1..3, 1..3]\n" + plant).Equations[0];
        var numeric = SystemParser.Parse("unknowns: x\ns := 3; K := [0, 1, 2; 3, 4, 5; 6, 7, 8] + eye(3)\n" + plant).Equations[0];
        var gains = Enumerable.Range(0, 9).Select(k => ($"K[{k / 3 + 1},{k % 3 + 1}]", (Rational)(k % 4 == 0 ? k + 1 : k)));
        Assert.Equal(numeric, symbolic.Evaluate([("s", 3), .. gains]));
        Assert.Equal(1, symbolic.Degree("K[1,2]"));
    }

    [Fact]
    public void Random_matrices_obey_the_identities()
    {
        string[] entries = ["0", "0", "1", "-2", "x", "y - 1", "1/x", "x/(y + 2)", "sqrt(2)"];
        var random = new Random(16);
        for (var i = 0; i < 40; i++)
        {
            var order = 2 + i % 2;
            string Any() => Literal(order, (_, _) => entries[random.Next(entries.Length)]);
            var system = SystemParser.Parse($"""
                unknowns: x, y, z
                A := {Any()}; B := {Any()}
                det(A*B) = det(A)*det(transpose(B))
                trace(A*B) = trace(B*A)
                (A + z*eye({order}))^-1*(A + z*eye({order})) = eye({order})
                """);
            Assert.All(system.Equations.SkipLast(system.Radicals.Length), equation => Assert.True(equation.IsZero));
        }
    }

    private static string Literal(int rows, Func<int, int, string> entry, int? columns = null)
    {
        return $"[{string.Join("; ", Enumerable.Range(0, rows).Select(Row))}]";

        string Row(int i) => string.Join(", ", Enumerable.Range(0, columns ?? rows).Select(j => entry(i, j)));
    }
}
