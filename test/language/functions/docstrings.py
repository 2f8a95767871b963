def plain():
    """First line.

        Indented more.
    Back.
    """
def joined(): 'a' 'b'
def formatted(): f'not a docstring'
def late():
    pass
    'not a docstring'
def raw(): b'bytes'
class C:
    'Of the class.'
class D(C): pass
print([x.__doc__ for x in (plain, joined, formatted, late, raw, C, C(), D, lambda: 'no')], __doc__)
