using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;
using Rootsmith.Proofs;

namespace Rootsmith;

/// <summary>The reduced Gröbner basis of an ideal in one term order. It is immutable, and safe to share between threads.</summary>
public sealed class GroebnerBasis
{
    private readonly Ideal _ideal;
    private readonly TermOrder _order;

    // It also holds the equations of the square roots, which the list leaves to be understood.
    private readonly ExactBasis _basis;

    private GroebnerBasis(Ideal ideal, TermOrder order, ExactBasis basis, Certainty certainty, WorkMeter meter)
    {
        (_ideal, _order, _basis, Certainty) = (ideal, order, basis, certainty);
        Unknowns = [.. order.Variables.Order().Select(variable => ideal.Variables[variable])];
        Order = order.ToString(ideal.Variables);
        int dimension = basis.Leads.Dimension(meter), eliminated = ideal.Variables.Length - Radicals.Length - Unknowns.Count;
        Dimension = dimension < 0 ? -1 : dimension - eliminated;

        BasisElement[] listed = basis.Elements[(dimension < 0 ? 0 : Radicals.Length)..];
        var polynomials = new Polynomial[listed.Length];
        meter.Context.For(listed.Length, i => polynomials[i] = basis.Monic(listed[i], meter.Context));
        Polynomials = Array.AsReadOnly(polynomials);
    }

    /// <summary>The variables of the ring, as declared.</summary>
    public IReadOnlyList<string> Unknowns { get; }

    /// <summary>The term order, written as blocks: <c>x>y</c> for grevlex, <c>x>>y</c> for lex.</summary>
    public string Order { get; }

    /// <summary>0, or the prime of the field. Coefficients then run from 0 to that prime less one.</summary>
    public int Characteristic => (int)_basis.Characteristic;

    /// <summary>The monic elements, by ascending leading term. Just 1 without solutions, and none without equations.</summary>
    public IReadOnlyList<Polynomial> Polynomials { get; }

    /// <summary>The dimension of the solutions over the algebraic closure: -1 for none, 0 for finitely many, 1 for a curve.</summary>
    public int Dimension { get; }

    /// <summary>
    /// What was proved. <see cref="Certainty.SolutionsProved"/>: this is a Gröbner basis, and its ideal contains the system's.
    /// <see cref="Certainty.CompletenessProved"/>: the system's ideal contains this one. Over a prime field both always hold.
    /// </summary>
    public Certainty Certainty { get; }

    private string[] Radicals => _ideal.Variables[_ideal.UnknownCount.._ideal.VisibleCount];

    /// <summary>The exact remainder by the basis. Polynomials have the same one just when the ideal holds their difference.</summary>
    /// <exception cref="InvalidInputException">The polynomial has a variable that the ring lacks.</exception>
    public Polynomial NormalForm(Polynomial polynomial, CancellationToken cancellationToken = default) =>
        _basis.NormalForm(InRing(polynomial), new WorkMeter(new WorkContext(cancellationToken)));

    /// <summary>Whether the polynomial is in the ideal.</summary>
    /// <inheritdoc cref="NormalForm" path="/exception"/>
    public bool Contains(Polynomial polynomial, CancellationToken cancellationToken = default) =>
        NormalForm(polynomial, cancellationToken).IsZero;

    /// <summary>The basis of the polynomials in the ideal that are free of these unknowns, in what is left of the order.</summary>
    /// <exception cref="InvalidInputException">A name is not an unknown, or none would be left.</exception>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public GroebnerBasis Eliminate(IEnumerable<string> unknowns, SolveOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(unknowns);
        int[] dropped = [.. unknowns.Distinct()
            .Select(name => Unknowns.Contains(name) ? Array.IndexOf(_ideal.Variables, name) : throw Stranger(name))];
        var order = new TermOrder([.. _order.Blocks.Select(block => block.Except(dropped).ToArray()).Where(block => block.Length > 0)]);
        if (order.Blocks.Count == 0)
            throw new InvalidInputException(ErrorIds.NotInTheRing, "This would eliminate every unknown. Leave at least one.");

        bool dropsLeadingBlocks = _order.Blocks.SkipLast(order.Blocks.Count).Sum(block => block.Length) == dropped.Length
            && !_order.Variables.Take(dropped.Length).Except(dropped).Any();
        return dropsLeadingBlocks && (Certainty & options.Certainty) == options.Certainty
            ? new(_ideal, order, Select(_basis, BasisOrder.Extend(order, _ideal)), Certainty, new WorkMeter(options.Work))
            : Find(_ideal, _basis.Characteristic, order, options);
    }

    /// <summary>A polynomial of the ring in expanded form, with its terms descending in <see cref="Order"/>.</summary>
    /// <inheritdoc cref="NormalForm" path="/exception"/>
    public string Format(Polynomial polynomial)
    {
        // Square roots are printed first, as coefficients are.
        int radicals = Radicals.Length, unknowns = _ideal.UnknownCount;
        var order = new TermOrder([.. _order.Blocks.Select(block => Array.ConvertAll(block, variable => variable + radicals)),
            .. Enumerable.Range(0, radicals).Reverse().Select(radical => new[] { radical })]);
        return InRing(polynomial).ToString([.. Radicals, .. _ideal.Variables[..unknowns]], order.Compare);
    }

    /// <summary>The elements, one on each line.</summary>
    public override string ToString() => string.Join('\n', Polynomials.Select(Format));

    /// <param name="ideal">It has no parameters.</param>
    /// <param name="characteristic">0 or a prime.</param>
    /// <param name="order">An order on the unknowns to keep, or null to keep them all and choose.</param>
    /// <param name="options">How to run, and what to prove.</param>
    internal static GroebnerBasis Find(Ideal ideal, uint characteristic, TermOrder? order, SolveOptions options) =>
        Replanning.Run(ideal, drawn => Attempt(drawn, characteristic, order, options));

    private static GroebnerBasis Attempt(Ideal ideal, uint characteristic, TermOrder? order, SolveOptions options)
    {
        var meter = new WorkMeter(options.Work);
        meter.Context.ThrowIfCancelled();
        var finder = new ModularBasis(ideal, characteristic, meter);
        order ??= finder.ChooseOrder();
        var wanted = BasisOrder.Extend(order, ideal);
        if (characteristic != 0 || options.Certainty == Certainty.Checked)
            return new(ideal, order, finder.Find(wanted), characteristic == 0 ? Certainty.Checked : Certainty.Proved, meter);

        // The equations hold the eliminated variables, so the check needs the whole basis.
        ExactBasis whole = finder.Find(wanted with { Eliminated = [] });
        var proved = (Certainty)BasisProof.Attempt(ideal, whole, (Claims)options.Certainty, meter);
        return new(ideal, order, Select(whole, wanted), proved, meter);
    }

    private static ExactBasis Select(ExactBasis basis, BasisOrder wanted) =>
        basis with { Elements = Array.FindAll(basis.Elements, element => wanted.Keeps(element.Lead)) };

    private Polynomial InRing(Polynomial polynomial)
    {
        ArgumentNullException.ThrowIfNull(polynomial);
        return polynomial.Variables.Except(Unknowns).Except(Radicals).FirstOrDefault() is { } name ? throw Stranger(name) : polynomial;
    }

    private InvalidInputException Stranger(string name) =>
        new(ErrorIds.NotInTheRing, $"'{name}' is not an unknown of this basis. They are {string.Join(", ", Unknowns)}.");
}
