namespace Rootsmith.Tests;

[PolynomialSystem(File = "families/cyclic6.poly")]
internal static partial class Cyclic6;

[PolynomialSystem(File = "families/eco10.poly")]
internal static partial class Eco10;

[PolynomialSystem(File = "families/katsura8.poly")]
internal static partial class Katsura8;

[PolynomialSystem(File = "families/katsura9.poly")]
internal static partial class Katsura9;

[PolynomialSystem(File = "families/noon5.poly")]
internal static partial class Noon5;

[PolynomialSystem(File = "families/p3p.poly")]
internal static partial class P3p;

[PolynomialSystem(File = "families/quadrics6.poly")]
internal static partial class Quadrics6;

[PolynomialSystem(File = "families/spectral3.poly")]
internal static partial class Spectral3;

[PolynomialSystem(File = "families/spectral4.poly")]
internal static partial class Spectral4;

[PolynomialSystem(File = "families/spectral7.poly")]
internal static partial class Spectral7;

[PolynomialSystem(File = "families/spectral8.poly")]
internal static partial class Spectral8;

[PolynomialSystem(File = "papers/spectral3.poly")]
internal static partial class PaperSpectral3;

[PolynomialSystem(File = "motor-lqr.poly")]
internal static partial class MotorLqr;

[PolynomialSystem(File = "utf16.poly")]
internal static partial class Utf16;

[PolynomialSystem(File = "latin1-comment.poly")]
internal static partial class Latin1;
