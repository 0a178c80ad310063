using Rootsmith.NumberFields;

namespace Rootsmith;

/// <summary>
/// A defining polynomial of a <see cref="NumberField"/> turned out to have a factor, so the tower is not a field.
/// <see cref="NumberField.Split"/> gives the two towers to go on in.
/// </summary>
public sealed class ReducibleExtensionException : InvalidInputException
{
    internal ReducibleExtensionException(Tower tower, int level, Rational[] factor)
        : this(tower.Names[level], tower.UpTo(level).Write(factor, tower.Names[level]))
    {
    }

    private ReducibleExtensionException(string generator, Polynomial factor)
        : base(ErrorIds.ReducibleExtension, $"The defining polynomial of '{generator}' is reducible: it has the factor {factor}. "
            + $"Define '{generator}' by this factor or by its cofactor.") => (Generator, Factor) = (generator, factor);

    /// <summary>The generator whose defining polynomial is reducible.</summary>
    public string Generator { get; }

    /// <summary>A monic proper factor, over the generators below. It is confirmed by exact division, and may have factors itself.</summary>
    public Polynomial Factor { get; }
}
