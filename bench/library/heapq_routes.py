"""Priority queues: shortest paths, a running median, merging, and the largest few."""
import heapq


def numbers(count, seed):
    for _ in range(count):
        seed = seed * 48271 % 2147483647
        yield seed


def cheapest_path(costs):
    size = len(costs)
    best = {(0, 0): 0}
    frontier = [(0, (0, 0))]
    while frontier:
        cost, (row, column) = heapq.heappop(frontier)
        if cost > best[row, column]:
            continue
        for r, c in (row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1):
            if 0 <= r < size and 0 <= c < size and ((r, c) not in best or cost + costs[r][c] < best[r, c]):
                best[r, c] = cost + costs[r][c]
                heapq.heappush(frontier, (best[r, c], (r, c)))
    return best[size - 1, size - 1]


def running_medians(values):
    low, high = [], []
    for value in values:
        heapq.heappush(low, -heapq.heappushpop(high, value))
        if len(low) > len(high) + 1:
            heapq.heappush(high, -heapq.heappop(low))
        yield -low[0]


class Task:
    def __init__(self, due, period):
        self.due = due
        self.period = period

    def __lt__(self, other):
        return (self.due, self.period) < (other.due, other.period)


def main():
    print(cheapest_path([[n % 9 + 1 for n in numbers(350, row + 1)] for row in range(350)]))
    print(f"{sum(running_medians(n / 1e6 for n in numbers(400000, 5))):.3f}")

    runs = [sorted(numbers(10000, seed)) for seed in range(1, 31)]
    print(sum(value % 10 * (i % 3) for i, value in enumerate(heapq.merge(*runs))))
    print(heapq.nlargest(3, numbers(300000, 9), key=lambda n: n % 100003), heapq.nsmallest(3, numbers(300000, 9)))

    tasks = [Task(n % 1000, n % 97 + 1) for n in numbers(2000, 3)]
    heapq.heapify(tasks)
    for _ in range(120000):
        heapq.heapreplace(tasks, Task(tasks[0].due + tasks[0].period, tasks[0].period))
    print(tasks[0].due)


main()
