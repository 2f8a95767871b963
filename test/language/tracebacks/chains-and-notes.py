class Outer:
    class Failure(Exception):
        def __str__(self): raise TypeError
try:
    try:
        {}['key']
    except KeyError as error:
        error.add_note('a note\nof two lines')
        raise Outer.Failure from error
finally:
    assert 1 > 2
