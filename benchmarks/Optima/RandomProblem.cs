namespace Rootsmith.Benchmarks;

/// <summary>
/// A small random problem, stated twice: as text, and as plain sign conditions that are written out by hand. So the checks on it rely
/// neither on the parser of systems nor on how the solver treats roots, quotients and stability. Odd seeds give degenerate problems.
/// </summary>
internal sealed class RandomProblem
{
    private readonly Random _random;
    private readonly List<string> _lines = [], _coordinates;

    public RandomProblem(int seed)
    {
        _random = new(seed);
        bool isDegenerate = seed % 2 == 1;
        Unknowns = [.. "xyz"[..Pick(1, 2, 2, 2, 2, 3)].Select(name => $"{name}")];
        _coordinates = [.. Unknowns];
        Variables = [.. Unknowns];
        if (Unknowns.Count < 3 && Chance(8))
            AddAngle();
        else if (Unknowns.Count < 3 && Chance(8))
            AddRoot(Chance(2) ? Pick("2", "3") : Pick(Sparse(1), $"{Unknowns[0]}^2 + {Sparse(1)}^2"));
        for (int count = _random.Next(isDegenerate ? 3 : 2); count > 0; count--)
            AddCondition(isDegenerate);
        if (!isDegenerate)
            AddBounds();
        AddObjective(isDegenerate);
    }

    public List<string> Unknowns { get; }

    /// <summary>The unknowns, with c and d for the cosine and sine of the angle t, and r for a square root.</summary>
    public List<string> Variables { get; }

    public Polynomial? Radicand { get; private set; }

    /// <summary>Each condition holds if all the signs of one of its alternatives do.</summary>
    public List<Sign[][]> Conditions { get; } = [];

    /// <summary>The quotient that is to be least. The text may ask for the greatest value of its opposite.</summary>
    public (Polynomial Above, Polynomial Below) Cost { get; private set; }

    public bool IsMaximum { get; private set; }

    /// <summary>The value of the parameter p, if there is one. It is 0 or ±1, where terms vanish or cancel.</summary>
    public Rational[] Values { get; private set; } = [];

    /// <summary>The lines have H and S for hurwitz and schur, whose names hold letters that are replaced here.</summary>
    public string Text => $"unknowns: {string.Join(", ", Unknowns)}\n{(Values.Length > 0 ? "parameters: p\n" : "")}for all: s\n"
        + string.Join("\n", _lines).Replace("c", "cos(t)").Replace("d", "sin(t)").Replace("r", $"sqrt({Radicand})")
            .Replace("H", "hurwitz").Replace("S", "schur");

    private T Pick<T>(params T[] items) => items[_random.Next(items.Length)];

    private bool Chance(int oneIn) => _random.Next(oneIn) == 0;

    /// <summary>A few terms with small coefficients. The first has the full degree.</summary>
    private string Sparse(int degree)
    {
        string terms = string.Join(" + ", Enumerable.Range(0, _random.Next(1, 4)).Select(i => string.Join("*", Enumerable
            .Range(0, i == 0 ? degree : _random.Next(degree + 1)).Select(_ => Pick([.. _coordinates]))
            .Prepend($"({Pick(1, 1, 1, -1, -1, 2, -2, 3)})"))));
        if (!Chance(15) || Variables.Contains("r"))
            return $"({Polynomial.Parse(terms)})";
        Values = Values.Length > 0 ? Values : [Pick(0, 0, 1, -1)];
        return $"({Polynomial.Parse($"{terms} + p*{Pick([.. _coordinates])}^{degree}")})";
    }

    private Polynomial Read(string text) => Polynomial.Parse(text.Replace("p", $"({Values.FirstOrDefault()})"));

    /// <summary>Adds a line, and its meaning such as "a > 0, b = 0 | a != 0".</summary>
    private void Add(string? line, string? meaning = null)
    {
        if (line is not null)
            _lines.Add(line);
        Conditions.Add([.. (meaning ?? line!).Split(" | ").Select(all => Array.ConvertAll(all.Split(", "), Parse))]);

        Sign Parse(string sign)
        {
            string[] words = sign.Split(' ');
            return new(Read(string.Concat(words[..^2])), words[^2]);
        }
    }

    private void AddAngle()
    {
        Unknowns.Add("t");
        Variables.AddRange(["c", "d"]);
        _coordinates.AddRange(["c", "d"]);
        Add("c^2 + d^2 - 1 = 0");
    }

    private void AddRoot(string radicand)
    {
        (Radicand, Values) = (Read(radicand), []);
        Variables.Add("r");
        _coordinates.Add("r");
        Add("r >= 0", $"r >= 0, r^2 - ({Radicand}) = 0");
    }

    private void AddBounds()
    {
        string[] plain = [.. Unknowns.Where(name => name != "t")];
        if (Chance(2))
        {
            Add($"{Pick(1, 2, 4)} - {string.Join(" - ", plain.Select(name => $"{name}^2"))} {Pick(">=", ">=", "=")} 0");
            return;
        }

        foreach (string name in plain)
        {
            Add($"{name} + {Pick(0, 1, 2)} >= 0");
            Add($"{Pick(1, 2)} - {name} >= 0");
        }
    }

    private void AddCondition(bool isDegenerate)
    {
        string a = Sparse(1), b = Sparse(Pick(1, 1, 2)), c = Sparse(1), relation = Pick(">=", ">=", ">", "=");
        switch (_random.Next(isDegenerate ? 16 : 8))
        {
            case 0:
                Add($"H(s^3 + {a}*s^2 + {b}*s + {c})", $"{a} > 0, {c} > 0, {a}*{b} - {c} > 0");
                break;
            case 1:
                Add($"S(2*s^2 + {a}*s + {c})", $"2 - {c} > 0, 2 + {a} + {c} > 0, 2 - {a} + {c} > 0");
                break;
            case 2:
                Add($"{a}*s^2 + {b}*s + {c} >= 0", $"{a} >= 0, {c} >= 0, 4*{a}*{c} - {b}^2 >= 0");
                break;
            case 3:
                Add($"{b}/({a}^2 + 1) - 1 {relation} 0", $"{b} - {a}^2 - 1 {relation} 0");
                break;
            case 8:
                Add($"H({a}*s^2 + {b}*s + {c})", $"{a}*{b} > 0, {b}*{c} > 0 | {a} = 0, {b}*{c} > 0 | {a} = 0, {b} = 0, {c} != 0");
                break;
            case 9:
                relation = Pick(">", ">=");
                Add($"s^4 + {a}*s^2 + {b} {relation} 0", $"{a} >= 0, {b} {relation} 0 | 4*{b} - {a}^2 {relation} 0");
                break;
            case 10:
                Add($"{a}^3 - {b}^2 {relation} 0");
                break;
            case 11:
                Add($"{Pick($"{b}^2", $"{b}^2*{a}", $"-{a}^2 - {b}^2", $"{a}*{b}")} {relation} 0");
                break;
            case 12:
                Add($"{a}*{b} = 0");
                Add($"{a}*{c} = 0");
                break;
            case 13:
                Add($"{b} != 0");
                break;
            case 14 when !Read(a).IsZero:
                Add($"{b}/{a} {relation} 0", $"{a} != 0, {a}*{b} {relation} 0");
                break;
            default:
                Add($"{Sparse(Pick(1, 2, 2))} + {Pick(0, 1, 1)} {relation} 0");
                break;
        }
    }

    private void AddObjective(bool isDegenerate)
    {
        string a = Sparse(1), b = Sparse(2), c = Sparse(1), below = "1";
        string above = Pick(a, b, b, Sparse(3), isDegenerate ? Pick($"{b}^2", $"({b} - 1)^2 + {a}^2", $"{a}^2*{c}") : $"{b} + {a}");
        string text = above;
        if (Chance(6) && !Read(c).IsZero)
        {
            below = isDegenerate && Chance(2) ? c : $"({c}^2 + 1)";
            text = $"({above})/{below}";
            Add(null, $"{below} != 0");
        }
        else if (isDegenerate && Chance(12) && !Read($"{a}*{c}").IsZero)
        {
            // The tables give (b1^2 a0 + b0^2)/(2 a0 a1) for (b1 s + b0)/(s^2 + a1 s + a0).
            (text, above, below) = ($"ise((s + 2)/(s^2 + {a}*s + {c})) + {a}", $"{c} + 4 + 2*{c}*{a}^2", $"2*{a}*{c}");
            Add(null, $"{a} > 0, {c} > 0");
        }

        (Cost, IsMaximum) = ((Read(above), Read(below)), Chance(3));
        _lines.Add(IsMaximum ? $"maximize: -({text})" : $"minimize: {text}");
    }

    /// <summary>A polynomial, and how it compares with 0.</summary>
    internal readonly record struct Sign(Polynomial Left, string Relation)
    {
        public bool Allows(int sign) => Relation switch { "=" => sign == 0, "!=" => sign != 0, ">" => sign > 0, _ => sign >= 0 };
    }
}
