namespace Rootsmith.Regions;

/// <summary>Why the number of real solutions may change where a polynomial in the parameters is zero.</summary>
internal enum Cause
{
    /// <summary>
    /// Anything that is not one of the simple cases below, such as a solution that goes to infinity, or two causes at once.
    /// </summary>
    Other,

    /// <summary>Two solutions meet and turn back: the discriminant has a simple zero.</summary>
    Fold,

    /// <summary>The left side of an inequality with &gt; changes sign.</summary>
    StrictInequality,

    /// <summary>The left side of an inequality with &gt;= changes sign.</summary>
    WeakInequality,
}

/// <summary>Which events a <see cref="CandidateBoundary"/> is to hold.</summary>
internal enum BoundaryParts
{
    /// <summary>Those across which the number of real solutions changes, and with one parameter the special values too.</summary>
    Counts,

    /// <summary>Only the special values, at which the number of complex solutions changes.</summary>
    Pivots,

    /// <summary>Both sorts.</summary>
    All,
}
