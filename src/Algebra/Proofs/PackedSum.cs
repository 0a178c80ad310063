using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Proofs;

/// <summary>
/// A sparse polynomial modulo many primes, which products are added to. A monomial is a number, and its exponents are the digits.
/// </summary>
/// <typeparam name="TKey">An integer type that is wide enough.</typeparam>
/// <param name="fields">Each coefficient has one value for each of these.</param>
internal sealed class PackedSum<TKey>(LaneField[] fields)
    where TKey : IBinaryInteger<TKey>
{
    private readonly Dictionary<TKey, int> _places = [];
    private Lanes[] _values = new Lanes[fields.Length];

    /// <summary>The monomials in the sequence in which they turned up. Some may have cancelled.</summary>
    public List<TKey> Keys { get; } = [];

    public Span<Lanes> this[int term] => _values.AsSpan(term * fields.Length, fields.Length);

    public bool IsZero(int term) => !MemoryMarshal.AsBytes(this[term]).ContainsAnyExcept((byte)0);

    /// <summary>The term with this monomial, which is added if it is new.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Find(TKey key)
    {
        ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(_places, key, out bool exists);
        return exists ? place : place = Append(key);
    }

    /// <summary>Adds one term times a polynomial.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddMultiple(TKey key, ReadOnlySpan<Lanes> factor, PackedSum<TKey> source)
    {
        ReadOnlySpan<TKey> keys = CollectionsMarshal.AsSpan(source.Keys);
        for (int i = 0; i < keys.Length; i++)
        {
            Span<Lanes> target = this[Find(key + keys[i])], values = source[i];
            for (int f = 0; f < target.Length; f++)
                target[f] = fields[f].Add(target[f], fields[f].Multiply(factor[f], values[f]));
        }
    }

    public void AddProduct(PackedSum<TKey> left, PackedSum<TKey> right, CancellationToken cancellation)
    {
        for (int i = 0; i < left.Keys.Count && right.Keys.Count > 0; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!left.IsZero(i))
                AddMultiple(left.Keys[i], left[i], right);
        }
    }

    private int Append(TKey key)
    {
        if (Keys.Count * fields.Length == _values.Length)
        {
            SolverLimits.CheckMemory(64L * _values.Length, "The proof");
            Array.Resize(ref _values, 2 * _values.Length);
        }

        Keys.Add(key);
        return Keys.Count - 1;
    }
}
