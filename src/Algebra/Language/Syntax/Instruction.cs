namespace Rootsmith.Language;

internal enum Operation : byte
{
    /// <summary>Pushes the number that the token spells.</summary>
    Number,

    /// <summary>Pushes sqrt(-1).</summary>
    ImaginaryUnit,

    /// <summary>Pushes the variable that the token names.</summary>
    Variable,

    /// <summary>Pushes the declared matrix that the token names.</summary>
    MatrixVariable,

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

    /// <summary>Applies the <see cref="Language.Builtin"/> whose number is <see cref="Instruction.Operand"/>.</summary>
    Builtin,

    /// <summary>Puts <see cref="Instruction.Operand"/> numbers or matrices side by side.</summary>
    Row,

    /// <summary>Puts <see cref="Instruction.Operand"/> rows or matrices one below another.</summary>
    Stack,

    /// <summary>
    /// The outer list of [[a, b], [c, d]]: like <see cref="Stack"/> if every item is one row, else like <see cref="Row"/>.
    /// </summary>
    NestedLists,

    /// <summary>Takes the entries that <see cref="Scope.Selections"/> lists at the position <see cref="Instruction.Operand"/>.</summary>
    Select,
}

/// <summary>A step of an expression in postfix form, which can be read and evaluated without recursion.</summary>
/// <param name="Operation">What to do.</param>
/// <param name="Token">Where an error in this step is shown.</param>
/// <param name="Operand">A count or a position, as the operation says.</param>
/// <param name="Name">The definition or matrix that is meant, where the token has indices too, as in T[1,4].</param>
internal readonly record struct Instruction(Operation Operation, int Token, int Operand = 0, string? Name = null);
