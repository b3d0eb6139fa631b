"""Simulated students who were written from the blank workbooks and the lessons alone, without sight of the checker.

Each module has `PROBLEMS`, the problems that it can solve; `CUSTOMARY` and `COARSE` habits and `MISTAKES`, each a
description by its name; and `solve(handout, habit="", mistake="")`, which gives the text of each cell by its id.
"""
