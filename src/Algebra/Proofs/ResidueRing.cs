using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Proofs;

/// <summary>
/// Decides whether one fixed polynomial divides others, by working modulo primes whose product exceeds any remainder's coefficients.
/// A polynomial is held as the list of its coefficients in the first variable.
/// </summary>
/// <typeparam name="TKey">Holds a monomial in the other variables.</typeparam>
internal sealed class ResidueRing<TKey>
    where TKey : IBinaryInteger<TKey>
{
    private readonly string[] _variables;
    private readonly TKey[] _radices, _divisorDegrees;
    private readonly LaneField[] _fields;
    private readonly PackedSum<TKey>[] _divisor;
    private readonly TKey _leadingKey;
    private readonly Lanes[] _negatedInverse;
    private readonly CancellationToken _cancellation;

    /// <param name="variables">All that occur.</param>
    /// <param name="radices">For each variable but the first, more than its degree in any product.</param>
    /// <param name="divisor">A primitive polynomial. By Gauss's lemma, division by it needs no fractions.</param>
    /// <param name="bound">No coefficient of a pseudo-remainder is greater.</param>
    /// <param name="work">For cancellation.</param>
    public ResidueRing(string[] variables, int[] radices, Polynomial divisor, BigInteger bound, WorkContext work)
    {
        (_variables, _radices, _cancellation) = (variables, Array.ConvertAll(radices, TKey.CreateChecked), work.Cancellation);
        _divisorDegrees = [.. variables.Skip(1).Select(name => TKey.CreateChecked(divisor.Degree(name)))];
        Term leading = divisor.TermsIn(variables).MaxBy(term => (term.Exponents[0], Key(term.Exponents)));

        // No prime may divide the leading coefficient. Each gives 27 bits: the fixed list has 7 million such, more than memory could use.
        _fields = [.. Enumerable.Range(0, int.MaxValue).Select(Primes.At)
            .Where(prime => !(leading.Coefficient.Numerator % prime).IsZero)
            .Chunk(Lanes.Count)
            .Take((int)(bound.GetBitLength() / (Primes.BitsEach * Lanes.Count)) + 1)
            .Select(primes => new LaneField(primes))];
        (_divisor, _leadingKey) = (Reduce(divisor), Key(leading.Exponents));
        _negatedInverse = Array.ConvertAll(_fields, field => field.Invert(field.FromInteger(-leading.Coefficient.Numerator)));
    }

    public PackedSum<TKey>[] Reduce(Polynomial polynomial)
    {
        PackedSum<TKey>[] result = Zeros(polynomial.Degree(_variables[0]) + 1);
        foreach (var (exponents, coefficient) in polynomial.TermsIn(_variables))
        {
            _cancellation.ThrowIfCancellationRequested();
            PackedSum<TKey> sum = result[exponents[0]];
            Span<Lanes> values = sum[sum.Find(Key(exponents))];
            for (int f = 0; f < values.Length; f++)
                values[f] = _fields[f].FromInteger(coefficient.Numerator);
        }

        return result;
    }

    public PackedSum<TKey>[] SumOfProducts((PackedSum<TKey>[] Left, PackedSum<TKey>[] Right)[] pairs)
    {
        PackedSum<TKey>[] result = Zeros(pairs.Max(pair => Math.Max(pair.Left.Length + pair.Right.Length - 1, 0)));
        for (int power = 0; power < result.Length; power++)
        {
            foreach (var (left, right) in pairs)
                AddConvolution(result[power], left, right, power);
        }

        return result;
    }

    /// <summary>Long division, which overwrites the dividend.</summary>
    public bool IsMultiple(PackedSum<TKey>[] dividend)
    {
        int degree = _divisor.Length - 1;
        PackedSum<TKey>[] negatedQuotient = Zeros(Math.Max(dividend.Length - degree, 0));
        for (int power = dividend.Length - 1; power >= 0; power--)
        {
            PackedSum<TKey> rest = dividend[power];
            AddConvolution(rest, negatedQuotient, _divisor, power);
            if (power >= degree ? !Cancel(rest, negatedQuotient[power - degree]) : !Enumerable.Range(0, rest.Keys.Count).All(rest.IsZero))
                return false;
        }

        return true;
    }

    private void AddConvolution(PackedSum<TKey> sum, PackedSum<TKey>[] left, PackedSum<TKey>[] right, int power)
    {
        for (int i = Math.Max(power - right.Length + 1, 0); i < left.Length && i <= power; i++)
            sum.AddProduct(left[i], right[power - i], _cancellation);
    }

    /// <summary>Cancels a coefficient by multiples of the divisor's leading one, from the greatest monomial down.</summary>
    private bool Cancel(PackedSum<TKey> rest, PackedSum<TKey> factors)
    {
        var pending = new PriorityQueue<int, TKey>(Comparer<TKey>.Create((a, b) => b.CompareTo(a)));
        for (int queued = 0; ;)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (; queued < rest.Keys.Count; queued++)
                pending.Enqueue(queued, rest.Keys[queued]);
            if (!pending.TryDequeue(out int term, out TKey? key))
                return true;
            if (rest.IsZero(term))
                continue;
            if (!HasQuotient(key))
                return false;

            Span<Lanes> factor = factors[factors.Find(key - _leadingKey)];
            for (int f = 0; f < factor.Length; f++)
                factor[f] = _fields[f].Multiply(rest[term][f], _negatedInverse[f]);
            rest.AddMultiple(key - _leadingKey, factor, _divisor[^1]);
        }
    }

    /// <summary>Whether the leading monomial divides this one, and no exponent of the quotient times the divisor overflows.</summary>
    private bool HasQuotient(TKey key)
    {
        TKey leading = _leadingKey;
        for (int i = _radices.Length - 1; i >= 0; i--)
        {
            (key, TKey own) = TKey.DivRem(key, _radices[i]);
            (leading, TKey least) = TKey.DivRem(leading, _radices[i]);
            if (own < least || own - least + _divisorDegrees[i] >= _radices[i])
                return false;
        }

        return true;
    }

    private TKey Key(int[] exponents) =>
        Enumerable.Range(0, _radices.Length).Aggregate(TKey.Zero, (key, i) => (key * _radices[i]) + TKey.CreateChecked(exponents[i + 1]));

    private PackedSum<TKey>[] Zeros(int count) => [.. Enumerable.Range(0, count).Select(_ => new PackedSum<TKey>(_fields))];
}
