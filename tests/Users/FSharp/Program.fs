open System.Collections.Generic
open System.Text.Json
open Rootsmith
open Rootsmith.Control

let circle = PolynomialSystem.Parse "unknowns: x, y\nparameters: r\nx^2 + y^2 = r^2\n4x = 3y\nx > 0"

// An array, a list of named values, and a sweep.
let point = circle.Solve([| Rational.Parse "10" |]).Real[0]
printfn "%O" point
printfn "%O" (circle.Solve(readOnlyDict [ "r", Rational(5I, 2I) ], SolveOptions(Threads = 2)).Real[0])
let radii = [ for r in [ 5; 15 ] -> [| Rational.op_Implicit r |] :> IReadOnlyList<Rational> ]
printfn "%A" (List.ofSeq (circle.SolveMany(radii, fun result -> result.Real[0].["x"].ToDouble())))

let root = PolynomialSystem.Parse("unknowns: z\nz^2 = 2").Solve().Real[1].["z"]
printfn "%s %b %b %g" (root.ToString "G20") (root * root = AlgebraicNumber.op_Implicit 2) (root < point["x"]) (float point["y"])

let third = Rational(1I, 3I)
printfn "%O %s %M %s" (List.sum [ third; third; abs -third ]) (third.ToString "F3") (decimal (pown Rational.One 2)) (JsonSerializer.Serialize third)

printfn "%d" (PolynomialSystem.Parse("unknowns: x, y\nx^2 = y\nx*y = 1").GroebnerBasis("lex").Polynomials.Count)
printfn "%A" (List.ofSeq (Lqr.Continuous(array2D [ [ 0.; 1. ]; [ 0.; 0. ] ], [| 0.; 1. |], array2D [ [ 1.; 0. ]; [ 0.; 2. ] ], 1.).Gain))
