namespace Rootsmith.Language;

/// <summary>The equations that the coefficients of a spectral factor satisfy.</summary>
internal sealed record SpectralFamily(int Degree, bool IsDiscrete)
{
    /// <summary>There are 2^n solutions, and twice as many in discrete time, where the factor's sign is free.</summary>
    public int MaxDegree => (int)Math.Log(SolverLimits.MaxSolutions, 2) - (IsDiscrete ? 1 : 0);

    /// <summary>The family in the system language.</summary>
    public string Text() => string.Join("\n", IsDiscrete ? Discrete() : Continuous());

    private static string Names(string letter, int count, int step = 1) =>
        string.Join(", ", Enumerable.Range(0, count).Select(i => $"{letter}{i * step}"));

    private IEnumerable<string> Continuous()
    {
        int n = Degree;
        yield return $"# g(s) g(-s) = (-1)^{n} (s^{2 * n} + ... + a0), where g(s) = s^{n} + ... + b0";
        yield return $"unknowns: {Names("b", n)}";
        yield return $"parameters: {Names("a", n, step: 2)}";
        for (int power = 0; power < 2 * n; power += 2)
        {
            var terms = Enumerable.Range(0, n + 1).Where(i => power - i >= 0 && power - i <= n);
            yield return $"{Polynomial.Sum([.. terms.Select(i => ((n + i) % 2 == 0 ? 1 : -1) * B(i) * B(power - i))])} = a{power}";
        }

        Polynomial B(int i) => i == n ? 1 : Polynomial.Variable($"b{i}");
    }

    private IEnumerable<string> Discrete()
    {
        int count = Degree + 1;
        yield return "# The autocorrelation of g is r";
        yield return $"unknowns: {Names("g", count)}";
        yield return $"parameters: {Names("r", count)}";
        for (int lag = 0; lag < count; lag++)
        {
            var terms = Enumerable.Range(0, count - lag).Select(i => lag == 0 ? $"g{i}^2" : $"g{i}*g{i + lag}");
            yield return $"{string.Join(" + ", terms)} = r{lag}";
        }
    }
}
