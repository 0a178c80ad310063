using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Sets a slot to a sum of products of slots, or with <paramref name="Divides"/> to -1 over that sum, under a guard.</summary>
internal readonly record struct Statement(int Target, FactorPair[] Products, bool Divides = false);

/// <summary>Statements, one after another.</summary>
internal sealed class StatementsStep(Statement[] statements) : PlanStep, IUnrollable
{
    public Statement[] Statements => statements;

    public override long Cost => statements.Sum(statement => statement.Products.Length + (statement.Divides ? InversionCost : 4L));

    public static StatementsStep Read(PlanReader reader) =>
        new(reader.Array(() =>
        {
            var (target, divides, left, right) = (reader.Int(), reader.Int() != 0, reader.Ints(), reader.Ints());
            return new Statement(target, [.. left.Select((slot, i) => new FactorPair(slot, right[i]))], divides);
        }));

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)StepTag.Statements);
        writer.Array(statements, statement =>
        {
            writer.Int(statement.Target);
            writer.Int(statement.Divides ? 1 : 0);
            writer.Ints(Array.ConvertAll(statement.Products, pair => pair.Left));
            writer.Ints(Array.ConvertAll(statement.Products, pair => pair.Right));
        });
    }

    public override void Run(PlanMachine machine)
    {
        Span<Lanes> slots = machine.Slots;
        LaneField field = machine.Field;
        foreach (var (target, products, divides) in statements)
        {
            Lanes sum = LaneProducts.Sum(field, slots, products);
            slots[target] = divides ? field.Negate(machine.Invert(sum)) : sum;
        }
    }

    public void Unroll(Unroller unroller)
    {
        foreach (var (target, products, divides) in statements)
        {
            int sum = unroller.Sum(products.Select(pair => new FactorPair(unroller[pair.Left], unroller[pair.Right])));
            unroller[target] = divides ? unroller.NegatedInverse(sum) : sum;
        }
    }
}
