"""A trace function hears of calls that hot code had been making directly."""
import sys


class Box:
    def __init__(self, size):
        self.size = size

    def grown(self):
        return Box(self.size + 1)


def double(n):
    return 2 * n


def work(turns, traced_from):
    for turn in range(turns):
        if turn >= traced_from:
            sys.settrace(lambda frame, event, _: print(event, frame.f_code.co_name))
        double(Box(turn).grown().size)
    sys.settrace(None)


work(5000, 4999)
