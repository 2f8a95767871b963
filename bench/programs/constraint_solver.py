"""A finite-domain constraint solver, used for sudoku, queens, map colouring, a word sum and magic squares."""
from collections import defaultdict, deque


class Contradiction(Exception):
    """Some variable has no value left."""


class Variable:
    def __init__(self, name, values):
        self.name = name
        self.domain = set(values)
        self.constraints = []

    @property
    def fixed(self):
        return len(self.domain) == 1

    @property
    def value(self):
        (value,) = self.domain
        return value


class Constraint:
    def __init__(self, variables):
        self.variables = list(variables)

    def propagate(self, solver):
        raise NotImplementedError


class Relation(Constraint):
    """Any test on two variables."""

    def __init__(self, left, right, test):
        super().__init__([left, right])
        self.test = test

    def propagate(self, solver):
        left, right = self.variables
        solver.restrict(left, {a for a in left.domain if any(self.test(a, b) for b in sorted(right.domain))})
        solver.restrict(right, {b for b in right.domain if any(self.test(a, b) for a in sorted(left.domain))})


class Different(Constraint):
    def propagate(self, solver):
        for one, other in (self.variables, reversed(self.variables)):
            if one.fixed:
                solver.restrict(other, other.domain - one.domain)


class AllDifferent(Constraint):
    def propagate(self, solver):
        taken = set()
        undecided = []
        for variable in self.variables:
            if not variable.fixed:
                undecided.append(variable)
            elif variable.value in taken:
                raise Contradiction(variable.name)
            else:
                taken.add(variable.value)

        places = defaultdict(list)
        for variable in undecided:
            solver.restrict(variable, variable.domain - taken)
            for value in variable.domain:
                places[value].append(variable)
        if len(places) < len(undecided):
            raise Contradiction("too few values")
        if len(places) == len(undecided):
            for value, candidates in sorted(places.items()):
                if len(candidates) == 1:
                    solver.restrict(candidates[0], candidates[0].domain & {value})


class LinearSum(Constraint):
    def __init__(self, weights, total):
        super().__init__(weights)
        self.weights = weights
        self.total = total

    def propagate(self, solver):
        bounds = {}
        for variable, weight in self.weights.items():
            ends = weight * min(variable.domain), weight * max(variable.domain)
            bounds[variable] = min(ends), max(ends)
        lowest = sum(low for low, _ in bounds.values())
        highest = sum(high for _, high in bounds.values())
        for variable, (low, high) in bounds.items():
            least, most = self.total - (highest - high), self.total - (lowest - low)
            weight = self.weights[variable]
            solver.restrict(variable, {value for value in variable.domain if least <= weight * value <= most})


class Solver:
    def __init__(self):
        self.variables = {}
        self.trail = []
        self.queue = deque()
        self.queued = set()
        self.guesses = 0

    def variable(self, name, values):
        self.variables[name] = variable = Variable(name, values)
        return variable

    def require(self, constraint):
        for variable in constraint.variables:
            variable.constraints.append(constraint)
        self.schedule(constraint)

    def schedule(self, constraint):
        if constraint not in self.queued:
            self.queued.add(constraint)
            self.queue.append(constraint)

    def restrict(self, variable, domain):
        if len(domain) == len(variable.domain):
            return
        if not domain:
            raise Contradiction(variable.name)
        self.trail.append((variable, variable.domain))
        variable.domain = domain
        for constraint in variable.constraints:
            self.schedule(constraint)

    def propagate(self):
        try:
            while self.queue:
                constraint = self.queue.popleft()
                self.queued.discard(constraint)
                constraint.propagate(self)
        except Contradiction:
            self.queue.clear()
            self.queued.clear()
            return False
        return True

    def undo(self, mark):
        while len(self.trail) > mark:
            variable, domain = self.trail.pop()
            variable.domain = domain

    def solutions(self):
        if not self.propagate():
            return
        undecided = [variable for variable in self.variables.values() if not variable.fixed]
        if not undecided:
            yield {name: variable.value for name, variable in self.variables.items()}
            return
        variable = min(undecided, key=lambda v: (len(v.domain), -len(v.constraints)))
        for value in sorted(variable.domain):
            self.guesses += 1
            mark = len(self.trail)
            self.restrict(variable, {value})
            yield from self.solutions()
            self.undo(mark)


def sudoku(clues):
    solver = Solver()
    units = defaultdict(list)
    for row in range(9):
        for column in range(9):
            clue = clues.get((row, column))
            cell = solver.variable((row, column), [clue] if clue else range(1, 10))
            for unit in ("row", row), ("column", column), ("box", row // 3, column // 3):
                units[unit].append(cell)
    for cells in units.values():
        solver.require(AllDifferent(cells))
    return solver


def make_puzzle(seed):
    """Removes clues from a full grid for as long as it has only one solution."""
    clues = next(sudoku({(i, i * seed % 9): i + 1 for i in range(9)}).solutions())
    for step in range(81):
        cell = divmod(step * 37 % 81, 9)
        fewer = {place: digit for place, digit in clues.items() if place != cell}
        solutions = sudoku(fewer).solutions()
        next(solutions)
        if next(solutions, None) is None:
            clues = fewer
    return "".join(str(clues.get(divmod(i, 9), ".")) for i in range(81))


def queens(size):
    solver = Solver()
    rows = [solver.variable(row, range(size)) for row in range(size)]
    for i, upper in enumerate(rows):
        for gap, lower in enumerate(rows[i + 1 :], start=1):
            solver.require(Relation(upper, lower, lambda a, b, gap=gap: a != b and abs(a - b) != gap))
    return solver


def colouring(rings, spokes, colours):
    solver = Solver()
    regions = {(r, s): solver.variable((r, s), range(colours)) for r in range(rings) for s in range(spokes)}
    for (ring, spoke), region in regions.items():
        for neighbour in (ring, (spoke + 1) % spokes), (ring + 1, spoke):
            if neighbour in regions:
                solver.require(Different([region, regions[neighbour]]))
    return solver


def word_sum(*words, result):
    solver = Solver()
    initials = {word[0] for word in (*words, result)}
    weights = defaultdict(int)
    for sign, word in [(1, word) for word in words] + [(-1, result)]:
        for place, letter in enumerate(reversed(word)):
            weights[letter] += sign * 10**place
    letters = {letter: solver.variable(letter, range(letter in initials, 10)) for letter in sorted(weights)}
    solver.require(AllDifferent(letters.values()))
    solver.require(LinearSum({letters[letter]: weight for letter, weight in weights.items()}, total=0))
    return solver


def magic_square(size):
    solver = Solver()
    grid = [[solver.variable((r, c), range(1, size * size + 1)) for c in range(size)] for r in range(size)]
    solver.require(AllDifferent(cell for row in grid for cell in row))
    diagonals = [row[i] for i, row in enumerate(grid)], [row[~i] for i, row in enumerate(grid)]
    for line in *grid, *zip(*grid), *diagonals:
        solver.require(LinearSum(dict.fromkeys(line, 1), total=size * (size * size + 1) // 2))
    return solver


def report(title, solver, limit=None):
    found = []
    for solution in solver.solutions():
        found.append(solution)
        if len(found) == limit:
            break
    print(f"{title:<14}{len(found):>6} solutions{solver.guesses:>7} guesses  last: {list(found[-1].values())}")


def main():
    for seed in 1, 2, 4, 5, 7, 8:
        print(make_puzzle(seed))
    report("queens", queens(9))
    report("colouring", colouring(rings=3, spokes=6, colours=3))
    report("word sum", word_sum("CROSS", "ROADS", result="DANGER"))
    report("magic square", magic_square(4), limit=500)


if __name__ == "__main__":
    main()
