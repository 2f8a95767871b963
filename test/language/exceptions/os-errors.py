for args in ((), ('text',), (2, 'gone'), (13, 'no', 'a'), (17, 'taken', 'a', None, 'b'), (999, 'odd'), ('x', 'y'), (11, 'wait', 4), (1, 2, 3, 4, 5, 6)):
    e = OSError(*args)
    print(repr(e), e, e.errno, e.strerror, e.filename, e.filename2, getattr(e, 'characters_written', None), e.__reduce__()[1])
class Mine(OSError):
    def __init__(self, path): super().__init__(2, 'mine', path)
print(repr(Mine('p')), Mine('p'), IOError is OSError, repr(PermissionError(2, 'kept')))
