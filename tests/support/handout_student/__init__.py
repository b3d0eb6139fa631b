"""A simulated student who solves variants 1–70 as the course's handout does, with the habits that real students have.

It knows the variants and the names of the cells. It shares no formula with the sheets or the checker.
"""

from tests.support.handout_student.habits import HABITS, Habit
from tests.support.handout_student.mistakes import MISTAKE, MISTAKES, OFF_METHOD, Mistake
from tests.support.handout_student.solver import solve

__all__ = ["HABITS", "MISTAKE", "MISTAKES", "OFF_METHOD", "Habit", "Mistake", "solve"]
