"""Runs one of SciPy's global optimisers on a problem from standard input, and prints the value that it finds."""
import json
import math
import signal
import sys
import warnings

from scipy import optimize

warnings.simplefilter("ignore")
signal.alarm(int(sys.argv[2]))
problem = json.load(sys.stdin)


def function(formula):
    return eval("lambda x: " + formula)


cost = function(problem["cost"])
constraints = [optimize.NonlinearConstraint(function(formula), 0, upper)
               for key, upper in (("zero", 0), ("nonNegative", math.inf)) for formula in problem[key]]
bounds = [(-reach, reach) for reach in problem["reach"]]
if sys.argv[1] == "shgo":
    older_form = [{"type": "ineq" if c.ub else "eq", "fun": c.fun} for c in constraints]
    result = optimize.shgo(cost, bounds, constraints=older_form or None, n=128, sampling_method="sobol")
else:
    result = optimize.differential_evolution(cost, bounds, constraints=constraints, seed=0)
feasible = result.x is not None and all(c.lb - 1e-6 <= c.fun(result.x) <= c.ub + 1e-6 for c in constraints)
print(result.fun if feasible and math.isfinite(result.fun) else "NaN")
