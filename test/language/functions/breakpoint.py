import pdb
import sys


def area(width, height):
    return width * height


def main():
    width = 2
    breakpoint()
    height = 3
    print(area(width, height))


class Quiet(pdb.Pdb):
    def print_stack_entry(self, frame_lineno, prompt_prefix=''):
        pass


debugger = Quiet(readrc=False)
debugger.use_rawinput = False
sys.breakpointhook = lambda: debugger.set_trace(sys._getframe(1))
main()
