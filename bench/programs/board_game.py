"""Plays Reversi: alpha-beta search with a transposition table, against Monte Carlo tree search."""
import math

SIZE = 8
EMPTY, BLACK, WHITE = ".", "X", "O"
DIRECTIONS = [(dr, dc) for dr in (-1, 0, 1) for dc in (-1, 0, 1) if dr or dc]
CORNER_WEIGHTS = [
    [90, -15, 10, 5],
    [-15, -30, -3, -2],
    [10, -3, 2, 1],
    [5, -2, 1, 0],
]
WEIGHTS = [row + row[::-1] for row in CORNER_WEIGHTS + CORNER_WEIGHTS[::-1]]
EXACT, LOWER, UPPER = range(3)


def opponent(player):
    return WHITE if player == BLACK else BLACK


class Board:
    def __init__(self, cells=None, player=BLACK):
        if cells is None:
            cells = [[EMPTY] * SIZE for _ in range(SIZE)]
            cells[3][3] = cells[4][4] = WHITE
            cells[3][4] = cells[4][3] = BLACK
        self.cells = cells
        self.player = player
        self.history = []

    def __str__(self):
        return "\n".join(" ".join(row) for row in self.cells)

    def copy(self):
        return Board([row[:] for row in self.cells], self.player)

    def key(self):
        return self.player, "".join(map("".join, self.cells))

    def count(self, player):
        return sum(row.count(player) for row in self.cells)

    def captures(self, row, column, player):
        other = opponent(player)
        captured = []
        for dr, dc in DIRECTIONS:
            r, c = row + dr, column + dc
            line = []
            while 0 <= r < SIZE and 0 <= c < SIZE and self.cells[r][c] == other:
                line.append((r, c))
                r += dr
                c += dc
            if line and 0 <= r < SIZE and 0 <= c < SIZE and self.cells[r][c] == player:
                captured.extend(line)
        return captured

    def moves(self, player=None):
        player = player or self.player
        return [
            (r, c)
            for r, row in enumerate(self.cells)
            for c, cell in enumerate(row)
            if cell == EMPTY and self.captures(r, c, player)
        ]

    def play(self, move):
        """A move of None passes."""
        flipped = []
        if move is not None:
            flipped = self.captures(*move, self.player)
            for r, c in [move, *flipped]:
                self.cells[r][c] = self.player
        self.history.append((move, flipped))
        self.player = opponent(self.player)

    def undo(self):
        move, flipped = self.history.pop()
        for r, c in flipped:
            self.cells[r][c] = self.player
        if move is not None:
            self.cells[move[0]][move[1]] = EMPTY
        self.player = opponent(self.player)

    def options(self):
        """The legal moves, a pass if there are none, and nothing once the game is over."""
        return self.moves() or ([None] if self.moves(opponent(self.player)) else [])

    def lead(self, player):
        return self.count(player) - self.count(opponent(player))


class AlphaBeta:
    def __init__(self, depth):
        self.depth = depth
        self.table = {}
        self.nodes = 0

    @staticmethod
    def evaluate(board):
        score = 0
        for row, weights in zip(board.cells, WEIGHTS):
            for cell, weight in zip(row, weights):
                if cell == board.player:
                    score += weight
                elif cell != EMPTY:
                    score -= weight
        return score

    def search(self, board, depth, alpha=-math.inf, beta=math.inf):
        self.nodes += 1
        if depth == 0:
            return self.evaluate(board), None
        key = board.key()
        hint = None
        if key in self.table:
            known_depth, bound, score, hint = self.table[key]
            if known_depth >= depth:
                if bound == EXACT or (bound == LOWER and score >= beta) or (bound == UPPER and score <= alpha):
                    return score, hint

        moves = board.options()
        if not moves:
            return 1000 * board.lead(board.player), None
        if len(moves) > 1:
            moves.sort(key=lambda move: (move == hint, WEIGHTS[move[0]][move[1]]), reverse=True)

        best_score, best_move, bound = -math.inf, None, UPPER
        for move in moves:
            board.play(move)
            score = -self.search(board, depth - 1, -beta, -alpha)[0]
            board.undo()
            if score > best_score:
                best_score, best_move = score, move
            if score > alpha:
                alpha, bound = score, EXACT
            if alpha >= beta:
                bound = LOWER
                break
        self.table[key] = depth, bound, best_score, best_move
        return best_score, best_move

    def choose(self, board):
        for depth in range(1, self.depth + 1):
            _, move = self.search(board, depth)
        return move


class Node:
    __slots__ = ("move", "parent", "mover", "children", "untried", "wins", "visits")

    def __init__(self, board, move=None, parent=None):
        self.move = move
        self.parent = parent
        self.mover = opponent(board.player)
        self.children = []
        self.untried = board.options()
        self.wins = 0.0
        self.visits = 0

    def promise(self):
        return self.wins / self.visits + math.sqrt(math.sqrt(self.parent.visits) / (1 + self.visits))


class MonteCarlo:
    def __init__(self, playouts, seed=1):
        self.playouts = playouts
        self.state = seed
        self.nodes = 0

    def random_below(self, limit):
        x = self.state
        x ^= (x << 13) & 0xFFFFFFFF
        x ^= x >> 17
        x ^= (x << 5) & 0xFFFFFFFF
        self.state = x
        return x % limit

    def play_out(self, board):
        while moves := board.options():
            self.nodes += 1
            board.play(moves[self.random_below(len(moves))])

    def choose(self, start):
        root = Node(start)
        for _ in range(self.playouts):
            node, board = root, start.copy()
            while not node.untried and node.children:
                node = max(node.children, key=Node.promise)
                board.play(node.move)
            if node.untried:
                move = node.untried.pop(self.random_below(len(node.untried)))
                board.play(move)
                node.children.append(Node(board, move, parent=node))
                node = node.children[-1]
            self.play_out(board)
            while node is not None:
                lead = board.lead(node.mover)
                node.wins += 1 if lead > 0 else 0.5 if lead == 0 else 0
                node.visits += 1
                node = node.parent
        return max(root.children, key=lambda child: child.visits).move


def notation(move):
    return "--" if move is None else f"{chr(ord('a') + move[1])}{move[0] + 1}"


def main():
    players = {BLACK: AlphaBeta(depth=5), WHITE: MonteCarlo(playouts=40)}
    board = Board()
    while board.options():
        board.play(players[board.player].choose(board))
    print(" ".join(notation(move) for move, _ in board.history))
    print(board)
    for colour, player in players.items():
        print(f"{type(player).__name__} ({colour}): {board.count(colour)} discs, {player.nodes} positions")


if __name__ == "__main__":
    main()
