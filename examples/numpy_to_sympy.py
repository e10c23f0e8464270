"""Solve a game held in NumPy arrays with exnash, and get the answers in SymPy."""

import json
import subprocess

import numpy as np
import sympy


def solve(*payoffs):
    """Return exnash's answer for one payoff array per player, each indexed [s1]...[sN]."""
    # As text, 0.1 arrives as 1/10 and Fraction(1, 3) as 1/3.
    game = json.dumps([np.asarray(own).astype(str).tolist() for own in payoffs])
    command = ["exnash", "solve", "-", "--layout", "by-player", "--format", "json"]
    done = subprocess.run(command, input=game, stdout=subprocess.PIPE, encoding="utf-8", check=True)
    return json.loads(done.stdout)


def exact(number):
    """Return a number of the answer as an exact SymPy expression."""
    if "exact" in number:
        return sympy.sympify(number["exact"])
    if "minpoly" not in number:
        raise ValueError("only decimals were computed; raise --max-degree")
    polynomial = sympy.Poly([int(c) for c in number["minpoly"]], sympy.Symbol("t"))
    lower = sympy.Rational(number["interval"][0])
    return sympy.CRootOf(polynomial, polynomial.count_roots(sup=lower))


if __name__ == "__main__":
    row = np.array([[[3, 1], [0, 0]], [[0, 0], [1, 2]]])
    column = np.array([[[0, 0], [2, 1]], [[1, 3], [0, 0]]])
    matrix = np.array([[[2, 0], [0, 0]], [[0, 0], [0, 3]]])
    answer = solve(row, column, matrix / 10)
    print("complete:", answer["complete"], "finite:", answer["finite"])
    for equilibrium in answer["equilibria"]:
        x, y, z = (np.array([exact(p) for p in own]) for own in equilibrium["probabilities"])
        print(x[0], y[0], z[0], sep="\n")
        top, bottom = row @ z @ y
        print("Row's gain from switching:", sympy.expand(top - bottom))
