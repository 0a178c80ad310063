using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// Chinese remainders over any number of primes from the fixed list, taken in order with any of them skipped. Each group of
/// neighbouring primes is lifted by Garner's algorithm, whose time is quadratic, and a <see cref="ProductTree"/> joins the groups.
/// </summary>
internal sealed class ChineseRemainders
{
    private readonly List<MixedRadixSystem> _groups = [];
    private readonly List<PrimeField> _fields = [];

    // The subtrees that further primes cannot change, by their first group and their number of groups.
    private Dictionary<(int Start, int Count), ProductTree>? _settled;
    private ProductTree? _tree;
    private uint[]? _inverseCofactors;
    private int _lastIndex = -1;

    public int Count => _fields.Count;

    public BigInteger Modulus => _groups.Count == 1 ? _groups[0].Modulus : Tree.Modulus;

    private ProductTree Tree => _tree ??= Build(0, _groups.Count);

    public PrimeField Field(int position) => _fields[position];

    public void Add(int primeIndex)
    {
        Invariants.Assert(primeIndex > _lastIndex);
        if (_lastIndex < 0 || _lastIndex / MixedRadixPlace.PerSystem != primeIndex / MixedRadixPlace.PerSystem)
            _groups.Add(new MixedRadixSystem());
        _fields.Add(_groups[_groups.Count - 1].Add(primeIndex));
        (_lastIndex, _tree, _inverseCofactors) = (primeIndex, null, null);
    }

    /// <summary>
    /// What each residue must be multiplied by before lifting, for that to give <paramref name="multiple"/> times the number.
    /// </summary>
    public uint[] Weights(BigInteger multiple, CancellationToken cancellation)
    {
        var weights = new uint[Count];
        if (_groups.Count == 1)
        {
            for (int i = 0; i < weights.Length; i++)
                weights[i] = 1;
            _groups[0].MultiplyBy(multiple, weights);
            return weights;
        }

        (_inverseCofactors ??= InverseCofactors(cancellation)).CopyTo(weights, 0);
        Tree.MultiplyBy(multiple, weights, cancellation);
        return weights;
    }

    /// <summary>The integer of least size with these weighted residues, which are overwritten.</summary>
    public BigInteger Lift(Span<uint> residues, CancellationToken cancellation)
    {
        if (_groups.Count == 1)
            return _groups[0].Lift(residues);

        var parts = new BigInteger[_groups.Count];
        for (int g = 0, start = 0; g < parts.Length; start += _groups[g++].Count)
            parts[g] = _groups[g].Lift(residues.Slice(start, _groups[g].Count));
        return Join(parts, cancellation);
    }

    /// <summary>
    /// The same for the numbers in the first lanes, whose residues are not yet weighted. The groups are lifted at once, for all lanes.
    /// The tree joins them only as the results are enumerated, as the caller may stop early.
    /// </summary>
    public IEnumerable<BigInteger> Lift(Span<Lanes> residues, ReadOnlySpan<uint> weights, int lanes, CancellationToken cancellation)
    {
        var parts = new BigInteger[_groups.Count][];
        for (int g = 0, start = 0; g < parts.Length; start += _groups[g++].Count)
            _groups[g].Lift(residues[start..], weights[start..], parts[g] = new BigInteger[lanes]);
        return Enumerable.Range(0, lanes).Select(lane => Join(Array.ConvertAll(parts, part => part[lane]), cancellation));
    }

    private BigInteger Join(BigInteger[] parts, CancellationToken cancellation)
    {
        BigInteger modulus = Modulus, value = parts.Length == 1 ? parts[0] : Tree.Combine(parts, cancellation) % modulus;
        return BigInteger.Abs(value) << 1 <= modulus ? value : value.Sign > 0 ? value - modulus : value + modulus;
    }

    // The tree multiplies each group's integer by the primes of all other groups, so each residue is first divided by them.
    private uint[] InverseCofactors(CancellationToken cancellation)
    {
        uint[] cofactors = [.. Tree.Cofactors(cancellation)];
        for (int i = 0; i < Count; i++)
            cofactors[i] = _fields[i].Inverse(cofactors[i]);
        return cofactors;
    }

    // A left subtree has a power of two of groups. It then survives the arrival of more primes, and its products fill their transforms.
    private ProductTree Build(int start, int count)
    {
        if ((_settled ??= []).TryGetValue((start, count), out ProductTree? known))
            return known;

        int left = 1;
        while (2 * left < count)
            left *= 2;
        ProductTree tree = count == 1 ? new(_groups[start]) : new(Build(start, left), Build(start + left, count - left));
        return start + count < _groups.Count ? _settled[(start, count)] = tree : tree;
    }
}
