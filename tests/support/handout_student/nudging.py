"""Closing the sums that rounding has left open, by moving corrections one unit of their last digit."""

# Rounding three or four corrections leaves two units at most. A wider gap is a mistake, and is left to be seen.
WIDEST_GAP = 2


def nudges(exact, short, misclosures, unit, *, largest_first):
    """What to add to each short correction. `misclosures` maps the angles of each sum to its w."""

    def gaps(moves):
        return [
            abs(round((w + sum(short[at] + moves.get(at, 0) for at in angles)) / unit))
            for angles, w in misclosures.items()
        ]

    def reluctance(move):
        at, step = move
        if largest_first:
            return -abs(exact[at])
        return abs(short[at] + step - exact[at])

    moves = {}
    if max(gaps(moves)) > WIDEST_GAP:
        return moves
    candidates = sorted([(at, step) for at in short for step in (unit, -unit)], key=reluctance)
    while any(gaps(moves)):
        trials = [moves | {at: step} for at, step in candidates if at not in moves]
        best = min(trials, key=lambda trial: sum(gaps(trial)), default=moves)
        if sum(gaps(best)) >= sum(gaps(moves)):
            break
        moves = best
    return moves
