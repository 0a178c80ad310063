using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class FuzzTests
{
    private static readonly string[] Pieces =
    [
        .. "x y a s f g 0 1 2 0.5 1e e3 + - * / ^ ** ( ) (x) (2) [ ] { } = != < >= := : , ; # . _ ² ⁻ ₁ √ sqrt sqrt(2) unknowns".Split(' '),
        " ", " ", "\n", "\n  ", "\r", "\0", "\uD835", "\uD835\uDC65", "for all:", "x[1,", "_{",
        .. "// 1//2 ~ && .. *^ K v K[1,2] v[1..2] [1..2] [x,y] [1;2] sin( cos(x) tan pi sqrt(-1)".Split(' '),
        .. "sqrt(x) det( eye(2) Eq( hurwitz( ise( minimize: maximise i $".Split(' '),
    ];

    private static readonly string[] Seeds =
    [
        "unknowns: x, y\nparameters: a\nfor all: s\nf(s, t) := s*x + t/a\ng := f(2, y)^2\nf(s, 1) = g*s\n0 < x <= sqrt(2)\n1/y != 3",
        "x, y\n7\nx^2 + 1/2*y,\n(x - y)^3",
        "unknowns: x, y, a, s\n",
        "",
        "unknowns: K[1..2, 1..2], v[1..2]\nfor all: s\nA := [[0, 1], [2, 3]]\ndet(s*eye(2) - A*K) = s^2\nA^-1*v = K[1..2, 1] + [1; 2]",
        "unknowns: x, y\nparameters: a\nf(t) := cos(2t - pi/3)\nf(x) = sqrt(y + a)*sqrt(-1)\ntan(x) = y",
        "parameters: a\nfor all: s\nhurwitz(s^2 + a*s + 1); schur([a, 1; 0, a])\n1/(s^2 + a) <= 2",
        "unknowns: x, y\n[Eq(x, Rational(1, 2)), y ~ 3//4, {x > 0 && y > 0}]",
        "unknowns: x, y\nparameters: a\nfor all: s\nminimize: ise((a*s + y)/(a*s^2 + x*s + 1)) + y/x\nx <= 2",
        "parameters: k\nfor all: s, 0 < w <= 1, -1 <= d[1..2] <= 1, m > 0\nhurwitz(m*s^2 + (2 + d[1])*s + k)\nk/(w + d[2]^2) != 1; w*k < 3",
        "2 2\n x**2 + i*y\n - 1;\n x - y;\nTITLE : none",
        "x(1), $y\n0\nx(1)^2 - $y,\n$y - 1",
    ];

    [Fact]
    public void Any_text_is_read_or_refused_with_a_place_inside_it()
    {
        var random = new Random(6);
        var accepted = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var text = Seeds[i % Seeds.Length];
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var at = i % Seeds.Length == 2 ? text.Length : random.Next(text.Length + 1);
                text = text.Remove(at, Math.Min(random.Next(3), text.Length - at)).Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            var error = Record.Exception(() => i % (2 * Seeds.Length) == 3 ? Polynomial.Parse(text) : SystemParser.Parse(text));
            accepted += error is null ? 1 : 0;
            IEnumerable<Exception> all = error is InvalidInputException invalid ? invalid.Errors : error is null ? [] : new[] { error };
            foreach (var each in all)
                Assert.True(each is RootsmithException { Span: { } at } && at.Start + at.Length <= text.Length, $"{text}\n{each}");
            if (error is not null && i % 3 == 0)
                SystemParser.Sketch(text, default);
        }

        Assert.InRange(accepted, 500, 18_000);
    }

    [Fact]
    public void A_random_expression_keeps_its_value_and_its_sign()
    {
        var random = new Random(7);
        for (var i = 0; i < 1500; i++)
        {
            var point = new Dictionary<string, Rational> { ["x"] = new(random.Next(-20, 20), 7), ["y"] = new(random.Next(-20, 20), 3) };
            var (text, value, _) = Expression(random, point, depth: 4);
            var system = SystemParser.Parse($"unknowns: x, y\n{text} = {value}\n{text} = {value + 1}\n{text} > 0");
            Assert.True(system.Equations[0].Evaluate(point).IsZero, text);
            Assert.False(system.Equations[1].Evaluate(point).IsZero, text);
            Assert.True(value.Sign == system.Inequalities[0].Left.Evaluate(point).Sign, text);
            Assert.DoesNotContain(system.NonZero, divisor => divisor.Evaluate(point).IsZero);
        }
    }

    /// <summary>Writes with as few brackets as precedence allows: 0 is a sum, 1 a product, 2 a power and 3 an atom.</summary>
    private static (string Text, Rational Value, int Precedence) Expression(Random random, Dictionary<string, Rational> point, int depth)
    {
        if (depth == 0)
            return random.Next(8) is var n && n < 4 ? ($"{n}", n, 3) : n < 6 ? ("x", point["x"], 3) : ("y", point["y"], 3);
        var left = Expression(random, point, depth - 1);
        var right = Expression(random, point, random.Next(depth));
        string Left(int precedence) => left.Precedence < precedence ? $"({left.Text})" : left.Text;
        string Right(int precedence) => right.Precedence < precedence ? $"[ {right.Text} ]" : right.Text;
        return random.Next(8) switch
        {
            0 => ($"{Left(0)} - {Right(1)}", left.Value - right.Value, 0),
            1 => ($"{Left(1)}*{Right(2)}", left.Value * right.Value, 1),
            2 or 3 when !right.Value.IsZero => ($"{Left(1)}/-{Right(2)}", left.Value / -right.Value, 1),
            4 => ($"-{Left(3)}²", -(left.Value * left.Value), 1),
            5 when !left.Value.IsZero => ($"{Left(3)}^-3", Rational.Pow(left.Value, -3), 2),
            _ => ($"{Left(0)} + {Right(0)}", left.Value + right.Value, 0),
        };
    }
}
