using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Factoring;
using Rootsmith.Groebner;
using Rootsmith.Planning;
using Rootsmith.Polynomials;

namespace Rootsmith.Regions;

/// <summary>
/// Divides a face into parts that are finite or smooth, however degenerate its equations are. Where a minor of the Jacobian is not zero,
/// and all that border it vanish with the equations, the set is smooth and the rows of that minor define it. Where the minor is zero, it
/// is one more equation, and the division goes on. That ends, since the ideal grows each time (deflation).
/// </summary>
internal sealed class Strata(WorkContext work)
{
    /// <summary>Whether the face has finitely many complex points, at almost all values of its parameters.</summary>
    public bool IsFinite(Face face) => new Basis(face, work).Dimension <= 0;

    /// <summary>The parts. Each has all the face's inequalities among its barriers, so it can be searched on its own.</summary>
    public IEnumerable<Face> Of(Face? face) => Divide(face is null ? null : Open(face));

    /// <summary>
    /// Asks for something that all extremes of a function on the face are among. It first tries the face as it is, and its singular
    /// points. If those give infinitely many candidates, they often lie on its border, so it tries without that. Only then is it divided.
    /// </summary>
    /// <param name="face">The face.</param>
    /// <param name="direct">The candidates at the regular points of a face, or null if they are infinitely many.</param>
    /// <param name="onPart">The same for one part, where that must not fail.</param>
    public IEnumerable<T> Search<T>(Face? face, Func<Face, IEnumerable<T>?> direct, Func<Face, IEnumerable<T>> onPart)
    {
        for (bool isOpen = false; face is not null;)
        {
            Face? singular = CriticalSystems.Singular(face, work.Cancellation);
            bool isStuck = singular?.Free.Length == face.Free.Length && singular.Equations.Length == face.Equations.Length;
            IEnumerable<T>? found = isStuck ? null : direct(face);
            if (found is null && !isStuck && !isOpen && Open(face) is var open
                && open.Conditions.NonZero.Length > face.Conditions.NonZero.Length)
            {
                (face, isOpen) = (open, true);
                continue;
            }

            foreach (T item in found ?? Of(face).SelectMany(onPart))
                yield return item;
            face = found is null ? null : singular;
        }
    }

    private static Face Open(Face face) => face.Without(
        [.. face.Barriers, .. face.Borders, .. face.Conditions.Inequalities.Where(side => side.Strict).Select(side => side.Left)]);

    private IEnumerable<Face> Divide(Face? face)
    {
        if (face is null || new Basis(face, work) is not { Dimension: >= 0 } basis)
            return [];
        if (basis.Dimension == 0)
            return [face];

        // An equation that is a product or a power is better taken factor by factor than by its derivatives.
        Polynomial[] splitters = [.. face.Free.Select(Polynomial.Variable), .. face.Barriers.Where(face.HasFreeUnknown)];
        var coprime = face.Equations.Length == 0 ? [] : CoprimeBasis.Of([.. face.Equations, .. splitters], splitters.Length, work);
        for (int i = 0; i < face.Equations.Length; i++)
        {
            if (coprime.Sum(part => part.Multiplicities[i]) == 1)
                continue;
            Polynomial[] factors = [.. coprime.Where(part => part.Multiplicities[i] > 0).Select(part => part.Factor)];
            Face rest = face.Dropping(i);
            return factors.SelectMany((factor, k) => Divide(rest.Without(factors[..k]).With(factor)));
        }

        var (rows, minor) = LargestMinor(face, basis);
        Face smooth = face.Without(minor).Smooth(rows);
        return (minor.IsConstant || new Basis(smooth, work).Dimension >= 0 ? [smooth] : Enumerable.Empty<Face>())
            .Concat(new[] { minor }.SelectMany(zero => Divide(face.With(zero))));
    }

    /// <summary>
    /// A short minor of the Jacobian that is not in the ideal, while all that border it are; and the equations of its rows. After each
    /// step of Bareiss's elimination, the entries are the minors that border the pivot.
    /// </summary>
    private (Polynomial[] Rows, Polynomial Minor) LargestMinor(Face face, Basis basis)
    {
        var budget = Budget.Cancellable(work.Cancellation);
        List<(Polynomial Equation, Polynomial[] Entries)> rest = [.. face.Equations.Zip(CriticalSystems.Jacobian(face.Equations, face))];
        List<Polynomial> rows = [];
        for (Polynomial minor = Polynomial.One; ;)
        {
            var (row, column, pivot) = rest.SelectMany((line, i) => line.Entries.Select((entry, j) => (Row: i, Column: j, Entry: entry)))
                .OrderBy(at => at.Entry.TotalDegree).ThenBy(at => at.Entry.TermCount)
                .FirstOrDefault(at => !basis.Contains(at.Entry));
            if (pivot is null)
                return ([.. rows], minor);
            var (equation, above) = rest[row];
            rows.Add(equation);
            rest.RemoveAt(row);
            rest = rest.ConvertAll(line => (line.Equation, line.Entries.Select((entry, j) =>
                (Minors.Product(entry, pivot, budget) - Minors.Product(line.Entries[column], above[j], budget))
                    .DivideExactly(minor, budget))
                .ToArray()));
            minor = pivot;
        }
    }

    /// <summary>Gröbner bases of a face at two primes, which agree in their leading terms, as those of a plan must.</summary>
    private sealed class Basis
    {
        private readonly Ideal _ideal;
        private readonly WorkMeter _meter;
        private readonly Recording _first, _second;

        public Basis(Face face, WorkContext work)
        {
            (_ideal, _meter) = (new(face.System([]) with { Inequalities = [], Conditions = [] }, work.Cancellation), new(work));
            TermOrder order = _ideal.WithHidden(TermOrder.Parse("grevlex", _ideal.System.Unknowns)!);
            var random = new SplitMix(_ideal.Seed);
            do
                (_first, _second) = (Run(), Run());
            while (!Leads(_first).SequenceEqual(Leads(_second)));
            Dimension = Groebner.Dimension.Of(_first, _meter);

            Recording Run() => F4.Run(_ideal.Generators, order, _ideal.Draw(ref random), _meter);

            static IEnumerable<int> Leads(Recording basis) => basis.Basis.SelectMany(element => basis.Monomials.Exponents(element.Lead));
        }

        public int Dimension { get; }

        public bool Contains(Polynomial polynomial) => polynomial.IsZero || Array.TrueForAll([_first, _second], basis =>
            basis.NormalForms([new(MonomialTable.One, basis.Introduce(_ideal.Parametric(polynomial)))], _meter)[0]
                .Coefficients.All(coefficient => coefficient == 0));
    }
}
