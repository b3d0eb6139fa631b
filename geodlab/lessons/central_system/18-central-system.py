"""The numbers of lesson 18: the conditions of the example in the paper that gives the ready formulas."""

from geodlab.angles import LG_PER_SECOND
from geodlab.lessons.authoring.shown import Paper

paper = Paper("central")
PER_SECOND = 10 * LG_PER_SECOND
