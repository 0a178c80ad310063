namespace Rootsmith.Numbers;

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
}
