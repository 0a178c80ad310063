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
