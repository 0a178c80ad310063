using Rootsmith.Modular;

namespace Rootsmith.Reconstruction;

/// <summary>Chinese remainders over any number of primes from the fixed list, taken in order with any of them skipped.</summary>
internal sealed class ChineseRemainders
{
    private readonly List<MixedRadixSystem> systems = [];
    private readonly List<PrimeField> fields = [];

    // For each prime, the product of the primes in the other systems.
    private readonly List<uint> cofactors = [];
    private int stretch = -1;
    private Node? tree;

    public int Count => fields.Count;

    public BigInteger Modulus => Tree.Modulus;

    private Node Tree => tree ??= Build(0, systems.Count);

    public PrimeField Field(int position) => fields[position];

    public void Add(int primeIndex)
    {
        if (stretch != primeIndex / MixedRadixPlace.PerSystem)
            systems.Add(new MixedRadixSystem());
        stretch = primeIndex / MixedRadixPlace.PerSystem;

        var added = new PrimeField(Primes.At(primeIndex));
        MixedRadixSystem last = systems[systems.Count - 1];
        uint cofactor = 1;
        for (int i = 0; i < Count - last.Count; i++)
        {
            cofactors[i] = fields[i].Multiply(cofactors[i], added.Prime);
            cofactor = added.Multiply(cofactor, fields[i].Prime);
        }

        last.Add(primeIndex);
        fields.Add(added);
        cofactors.Add(cofactor);
        tree = null;
    }

    /// <summary>What each residue must be multiplied by before <see cref="Lift"/>, for it to give <paramref name="multiple"/> times the number.</summary>
    public uint[] Weights(BigInteger multiple, CancellationToken cancellation)
    {
        var weights = new uint[Count];
        for (int i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            weights[i] = fields[i].Multiply(fields[i].Residue(multiple), fields[i].Inverse(cofactors[i]));
        }

        return weights;
    }

    /// <summary>The integer of least size with these weighted residues, which are overwritten.</summary>
    public BigInteger Lift(Span<uint> residues, CancellationToken cancellation)
    {
        if (systems.Count == 1)
            return systems[0].Lift(residues);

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
        ? new Leaf(systems[start])
        : new Branch(Build(start, count / 2), Build(start + (count / 2), count - (count / 2)));

    private abstract record Node(int Count, BigInteger Modulus);

    private sealed record Leaf(MixedRadixSystem System) : Node(System.Count, System.Modulus);

    private sealed record Branch(Node Left, Node Right) : Node(Left.Count + Right.Count, Left.Modulus * Right.Modulus);
}
