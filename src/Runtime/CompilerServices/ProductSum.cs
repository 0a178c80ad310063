using System.ComponentModel;
using System.Runtime.CompilerServices;
using Rootsmith.Modular;

namespace Rootsmith.CompilerServices;

/// <summary>A sum of products in vector registers, waiting for its one reduction. It is not for direct use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ProductSum
{
    internal ProductSum(LaneSum value) => Value = value;

    internal LaneSum Value { get; }

    /// <summary>Adds lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ProductSum operator +(ProductSum left, ProductSum right) =>
        new(new LaneSum { Even = left.Value.Even + right.Value.Even, Odd = left.Value.Odd + right.Value.Odd });
}
