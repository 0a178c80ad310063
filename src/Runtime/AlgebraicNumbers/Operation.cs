namespace Rootsmith.AlgebraicNumbers;

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
}
