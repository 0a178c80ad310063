namespace Rootsmith.Language;

internal enum Operation : byte
{
    /// <summary>Pushes the number that the token spells.</summary>
    Number,

    /// <summary>Pushes the variable that the token names.</summary>
    Variable,

    /// <summary>Pushes the argument at the position <see cref="Instruction.Operand"/>.</summary>
    Argument,

    /// <summary>Applies the definition that the token names to <see cref="Instruction.Operand"/> values.</summary>
    Call,

    /// <summary>Adds <see cref="Instruction.Operand"/> values.</summary>
    Sum,
    Negate,
    Multiply,
    Divide,
    Power,
    SquareRoot,
}

/// <summary>A step of an expression in postfix form, which can be read and evaluated without recursion.</summary>
internal readonly record struct Instruction(Operation Operation, int Token, int Operand = 0);
