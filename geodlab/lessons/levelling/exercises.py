"""The exercises of the lesson on levelling networks."""

import math
from dataclasses import replace

from geodlab.course.assignments import Assignment, named_problem
from geodlab.course.personal import Dice
from geodlab.drawing.networks import figure_of
from geodlab.heights.conditions import sum_of_lines
from geodlab.lessons.exercise import Exercise, Piece, Quantity, between, fresh, pick
from geodlab.lessons.ready_exercises import condition, find_the_slip
from geodlab.lessons.wording import texts_beside
from geodlab.network import Network
from geodlab.numerals import format_number, subscript

_ = texts_beside(__file__)

_Terms = tuple[tuple[int, int], ...]


def network_of(problem: str) -> Network:
    name, seed = named_problem(problem)
    return Assignment(name, seed=seed).data


def _with_arrows_at_random(dice: Dice, figure: str) -> Network:
    network = network_of(fresh(dice, figure))
    lines = [pick(dice, (line, replace(line, at=line.to, to=line.at, value=-line.value))) for line in network.measured]
    return replace(network, observations=tuple(lines))


def _terms(network: Network, walk: str) -> _Terms:
    """The index of each line along these points, with +1 if it is walked along its arrow."""
    ends = [line.at + line.to for line in network.measured]
    steps = [walk[at : at + 2] for at in range(len(walk) - 1)]
    return tuple((ends.index(step), 1) if step in ends else (ends.index(step[::-1]), -1) for step in steps)


def _arrowed(walk: str) -> str:
    return " → ".join(walk)


def write_the_conditions(dice: Dice) -> Exercise:
    whole = _with_arrows_at_random(dice, "levelling-nodes")
    # One line is left out, so that the count is not the lesson's own.
    left_out = pick(dice, ({"P", "R"}, {"B", "R"}))
    network = replace(whole, observations=tuple(line for line in whole.measured if {line.at, line.to} != left_out))
    loop = "BQRB" if "P" in left_out else "PRQP"
    line = pick(dice, ("CRQB", "APQRC", "CRQPA"))
    of_loop = f"{sum_of_lines(_terms(network, loop))} = 0"
    of_line = f"{sum_of_lines(_terms(network, line))} = H({line[-1]}) − H({line[0]})"
    hint = _("Follow the points that are named, and no others.")
    count = len(network.measured)
    return Exercise(
        _(
            "A, B and C are benchmarks. Name each line by its number, and write a condition like 1 + 2 − 3 = 0, or "
            "like 4 − 5 = H(B) − H(A)."
        ),
        [
            Quantity(
                _("The number of conditions r"),
                count - 3,
                0,
                _("Subtract the number of new points from the number of lines."),
                {_("Benchmarks are known already. Subtract only the new points."): count - 6},
                units_of_room=0,
            ),
            condition(_("Loop {walk}").format(walk=_arrowed(loop)), network, of_loop, hint),
            condition(_("Line {walk}").format(walk=_arrowed(line)), network, of_line, hint),
        ],
        f"r = {count} − 3 = {count - 3}\n{of_loop}\n{of_line}",
        [figure_of(network)],
    )


def finish_the_misclosures(dice: Dice) -> Piece:
    text = _("Fill in the empty coloured cells, and press Check. The misclosures are in millimetres.")
    return Piece(text, fresh(dice, "levelling-nodes"), "misclosures", filled=0.6)


def all_the_misclosures(dice: Dice) -> Piece:
    text = _("Find the misclosure and the tolerance of each condition.")
    return Piece(text, fresh(dice, "levelling-nodes"), "misclosures")


def read_a_normal_equation(dice: Dice) -> Exercise:
    network = _with_arrows_at_random(dice, "levelling-loops")
    lengths = [line.length for line in network.measured]
    walks = [pick(dice, (walk, walk[::-1])) for walk in ("APSA", "PQSP", "QRSQ", "RASR")]
    own = dict(_terms(network, walks[0]))
    answers, working = [], []
    for letter, walk in zip("abcd", walks, strict=True):
        shared = [(line, way * own[line]) for line, way in _terms(network, walk) if line in own]
        bracket = sum(sign * lengths[line] for line, sign in shared)
        if letter == "a":
            hint = _("Add up the lengths of all the lines of loop a.")
        else:
            hint = _("Take the length that the two loops share, with a minus if they walk it in opposite ways.")
        answers.append(Quantity(f"[qa{letter}]", bracket, 1, hint, units_of_room=0.5))
        in_symbols = " ".join(f"{'+' if sign > 0 else '−'} L{subscript(line + 1)}" for line, sign in shared)
        if shared:
            working.append(f"[qa{letter}] = {in_symbols.removeprefix('+ ')} = {format_number(bracket, 1, signed=True)}")
        else:
            working.append(f"[qa{letter}] = 0: " + _("these loops share no line."))
    loops = "; ".join(f"{letter}: {_arrowed(walk)}" for letter, walk in zip("abcd", walks, strict=True))
    text = _("The loops are walked like this. {loops}. Find the coefficients of the first normal equation.")
    return Exercise(text.format(loops=loops), answers, "\n".join(working), [figure_of(network)])


def find_the_wrong_correction(dice: Dice) -> Exercise:
    hint = _("In each row, v must be q times pv. Work out v = q(aK₁ + bK₂ + cK₃ + dK₄) where it is not.")
    return find_the_slip(dice, "levelling-nodes", "corrections", ["v"], hint)


def find_the_heights(dice: Dice) -> Piece:
    text = _("Correct the height differences, and carry the heights to the nodes. The corrections are in millimetres.")
    return Piece(text, fresh(dice, "levelling-nodes"), "adjusted", filled=0.3)


def standard_errors(dice: Dice) -> Exercise:
    lines, nodes = pick(dice, (8, 9, 10)), pick(dice, (3, 4, 5))
    pvv, inverse_weight, length = between(dice, 90, 240, 1), between(dice, 1.8, 3.9, 2), between(dice, 5, 12, 1)
    r = lines - nodes
    mu = math.sqrt(pvv / r)
    of_line, of_height = mu * math.sqrt(length), mu * math.sqrt(inverse_weight)
    shown = {
        "pvv": format_number(pvv, 1),
        "inverse_weight": format_number(inverse_weight, 2),
        "length": format_number(length, 1),
    }
    return Exercise(
        _(
            "A network has n = {lines} lines and k = {nodes} new points. With q = L in kilometres and v in "
            "millimetres, its adjustment gave [pvv] = {pvv}, and 1/P = {inverse_weight} for the height of a node."
        ).format(lines=lines, nodes=nodes, **shown),
        [
            Quantity(
                _("Standard error of 1 km of levelling, mm"),
                mu,
                2,
                _("Divide [pvv] by r = n − k, and take the root."),
                {_("Divide by the number of conditions, not of lines."): math.sqrt(pvv / lines)},
            ),
            Quantity(
                _("Standard error of a measured line of {length} km, mm").format(length=shown["length"]),
                of_line,
                1,
                _("Multiply μ by the root of the length."),
                {_("The error grows as the root of the length."): mu * length},
            ),
            Quantity(
                _("Standard error of the node's height, mm"),
                of_height,
                1,
                _("Multiply μ by the root of 1/P."),
                {_("Take the root of the inverse weight first."): mu * inverse_weight},
            ),
        ],
        f"r = {lines} − {nodes} = {r}\n"
        f"μ = √({shown['pvv']}/{r}) = {format_number(mu, 2)}\n"
        f"m(h) = {format_number(mu, 2)} · √{shown['length']} = {format_number(of_line, 1)}\n"
        f"m(H) = {format_number(mu, 2)} · √{shown['inverse_weight']} = {format_number(of_height, 1)}",
    )


EXERCISES = (
    write_the_conditions,
    finish_the_misclosures,
    all_the_misclosures,
    read_a_normal_equation,
    find_the_wrong_correction,
    find_the_heights,
    standard_errors,
)
