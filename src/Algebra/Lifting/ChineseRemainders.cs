using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Chinese remainders over any number of primes from the fixed list, taken in order with any of them skipped.</summary>
internal sealed class ChineseRemainders
{
    private readonly List<MixedRadixSystem> _systems = [];
    private readonly List<PrimeField> _fields = [];

    // For each prime, the product of the primes in the other systems.
    private readonly List<uint> _cofactors = [];
    private int _stretch = -1;
    private Node? _tree;

    public int Count => _fields.Count;

    public BigInteger Modulus => Tree.Modulus;

    private Node Tree => _tree ??= Build(0, _systems.Count);

    public PrimeField Field(int position) => _fields[position];

    public void Add(int primeIndex)
    {
        if (_stretch != primeIndex / MixedRadixPlace.PerSystem)
            _systems.Add(new MixedRadixSystem());
        _stretch = primeIndex / MixedRadixPlace.PerSystem;

        var added = new PrimeField(Primes.At(primeIndex));
        MixedRadixSystem last = _systems[_systems.Count - 1];
        uint cofactor = 1;
        for (int i = 0; i < Count - last.Count; i++)
        {
            _cofactors[i] = _fields[i].Multiply(_cofactors[i], added.Prime);
            cofactor = added.Multiply(cofactor, _fields[i].Prime);
        }

        last.Add(primeIndex);
        _fields.Add(added);
        _cofactors.Add(cofactor);
        _tree = null;
    }

    /// <summary>
    /// What each residue must be multiplied by before <see cref="Lift"/>, for it to give <paramref name="multiple"/> times the number.
    /// </summary>
    public uint[] Weights(BigInteger multiple, CancellationToken cancellation)
    {
        var weights = new uint[Count];
        for (int i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            weights[i] = _fields[i].Multiply(_fields[i].Residue(multiple), _fields[i].Inverse(_cofactors[i]));
        }

        return weights;
    }

    /// <summary>The integer of least size with these weighted residues, which are overwritten.</summary>
    public BigInteger Lift(Span<uint> residues, CancellationToken cancellation)
    {
        if (_systems.Count == 1)
            return _systems[0].Lift(residues);

        Node root = Tree;
        BigInteger value = Combine(root, residues, cancellation) % root.Modulus;
        return BigInteger.Abs(value) << 1 > root.Modulus ? value - (value.Sign * root.Modulus) : value;
    }

    private static BigInteger Combine(Node node, Span<uint> residues, CancellationToken cancellation)
    {
        if (node is not Branch(var left, var right))
            return ((Leaf)node).System.Lift(residues);

        BigInteger first = Combine(left, residues[..left.Count], cancellation) * right.Modulus;
        cancellation.ThrowIfCancellationRequested();
        return first + (Combine(right, residues[left.Count..], cancellation) * left.Modulus);
    }

    private Node Build(int start, int count) => count == 1
        ? new Leaf(_systems[start])
        : new Branch(Build(start, count / 2), Build(start + (count / 2), count - (count / 2)));

    private abstract record Node(int Count, BigInteger Modulus);

    private sealed record Leaf(MixedRadixSystem System) : Node(System.Count, System.Modulus);

    private sealed record Branch(Node Left, Node Right) : Node(Left.Count + Right.Count, Left.Modulus * Right.Modulus);
}
