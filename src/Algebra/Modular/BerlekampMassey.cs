using Rootsmith.Basics;

namespace Rootsmith.Modular;

/// <summary>
/// The shortest linear recurrence of a sequence modulo a prime, updated term by term without allocating. For the sequence L(1), L(x),
/// L(x²), ... with a random linear form L, its polynomial is the minimal polynomial of x, whose roots are the values that x takes.
/// </summary>
internal sealed class BerlekampMassey
{
    // Twice the degree in terms fix a recurrence. One that is too short predicts each further term by a chance of one in the prime.
    public const int Confirmations = 2;

    // The terms are stored backwards, so that the discrepancy, by which the recurrence misses a term, is a plain dot product.
    private readonly uint[] _reversed, _connection;
    private PrimeField _residues;

    // The recurrence as it was before its degree last rose, the inverse of its discrepancy then, and the terms since.
    private uint[] _previous, _spare;
    private uint _previousInverse;
    private int _previousDegree, _shift;

    public BerlekampMassey(PrimeField residues, int maximumDegree)
    {
        _reversed = new uint[(2 * maximumDegree) + Confirmations];
        (_connection, _previous, _spare) = (new uint[maximumDegree + 1], new uint[maximumDegree + 1], new uint[maximumDegree + 1]);
        Restart(residues);
    }

    public int Count { get; private set; }

    public int Degree { get; private set; }

    /// <summary>Whether the recurrence has predicted enough terms to be taken for that of the whole sequence.</summary>
    public bool IsConfirmed => Count >= (2 * Degree) + Confirmations;

    /// <summary>The monic characteristic polynomial of the recurrence, ascending.</summary>
    public uint[] Polynomial => [.. _connection.Take(Degree + 1).Reverse()];

    public void Restart(PrimeField residues)
    {
        _connection.AsSpan(0, Degree + 1).Clear();
        _connection[0] = _previous[0] = _previousInverse = 1;
        (_residues, Count, Degree, _previousDegree, _shift) = (residues, 0, 0, 0, 1);
    }

    public void Add(uint term)
    {
        Invariants.Assert(Count < _reversed.Length && term < _residues.Prime);
        int position = _reversed.Length - ++Count;
        _reversed[position] = term;
        uint discrepancy = ResidueVectors.Dot(_residues, _connection.AsSpan(0, Degree + 1), _reversed.AsSpan(position, Degree + 1));
        if (discrepancy == 0)
        {
            _shift++;
            return;
        }

        bool grows = 2 * Degree < Count;
        if (grows)
            Array.Copy(_connection, _spare, Degree + 1);
        uint factor = _residues.Negate(_residues.Multiply(discrepancy, _previousInverse));
        ResidueVectors.AddMultiple(_residues, _connection.AsSpan(_shift++), _previous.AsSpan(0, _previousDegree + 1), factor);
        if (!grows)
            return;
        (_previous, _spare, _previousInverse) = (_spare, _previous, _residues.Inverse(discrepancy));
        (_previousDegree, Degree, _shift) = (Degree, Count - Degree, 1);
    }
}
