namespace Rootsmith.Tests.Frozen.VERSION;

// Between them, these have every kind of plan step and of generated member. Add a family when either gets a new kind.
[PolynomialSystem("unknowns: x, y\nparameters: a, b\na*x + y = 1\nx - 3y = b")]
internal partial class Lines;

[PolynomialSystem("unknowns: x, y, z\nparameters: a, b\n(x^2 - a)^2 = 0\nb*y^2 + y = x\nz^3 = x + y\ny > 0")]
internal partial class Doubled;

[PolynomialSystem("""
    unknowns: u, v, w, x, y, z, t
    parameters: a, b, c, d, e, f, g
    u^2 + v*w + 2*x*y + z + t*u = a
    v^2 + w*x + 3*y*z + u = b
    w^2 + x*y + 4*z*u + v = c
    x^2 + y*z + 5*u*v + w + t*z = d
    y^2 + z*u + 6*v*w + x = e
    z^2 + u*v + 7*w*x + y = f
    t^2 + u*v + 8*y*z + x = g
    """)]
internal partial class Quadrics;

[PolynomialSystem("unknowns: x\nparameters: a, b, c\nx^2 = (a + b + c)^14")]
internal partial class Wide;

[PolynomialSystem("unknowns: x, y\nparameters: a\nx*sqrt(2) = sqrt(a + y)\ny/(x - 1) = 4")]
internal partial class Radical;

[PolynomialSystem("unknowns: r, a\nparameters: x, y\nr*cos(a) = x\nr*sin(a) = y\nr > 0")]
internal partial class Polar;

[PolynomialSystem("unknowns: v[1..2]\nparameters: A[1..2, 1..2]\nA*v = [1; 0]")]
internal partial class Column;

[PolynomialSystem("unknowns: p, q\nparameters: a, b\nfor all: s\np^2 = a\nq^2 = b\nhurwitz(s^2 + p*s + q)")]
internal partial class Stable;

[PolynomialSystem("unknowns: z\nparameters: a, b\nz^2 = a + b*sqrt(-1)")]
internal partial class Imaginary;

[PolynomialSystem("unknowns: x, y\nparameters: u, v\nminimize: (x - u)^2 + (y - v)^2\nx^2 + y^2 <= 25")]
internal partial class Disc;

[SpectralFactorization(Degree = 3, ClosedForm = "b2")]
internal partial class Cubic;

[SpectralFactorization(Degree = 3, Discrete = true)]
internal partial class Taps;
