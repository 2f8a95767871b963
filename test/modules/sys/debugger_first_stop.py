import bdb


class Watcher(bdb.Bdb):
    def user_opcode(self, frame):
        print("stopped on line", frame.f_lineno - frame.f_code.co_firstlineno)
        self.set_continue()


def in_the_middle():
    Watcher().set_trace()
    print("after")


def at_the_end():
    Watcher().set_trace()


def in_a_loop():
    for _ in range(2):
        Watcher().set_trace()


in_the_middle()
at_the_end()
in_a_loop()
