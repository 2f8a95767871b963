def links(action):
    try:
        try: raise KeyError('first')
        except KeyError as first: action(first)
    except Exception as e: print(repr(e), repr(e.__context__), repr(e.__cause__), e.__suppress_context__)
def implicit(_): [][0]
def explicit(e): raise ValueError from e
def suppressed(_): raise ValueError from None
def from_class(_): raise ValueError from OSError
def same(e): raise e
def bare(_): raise
def cycle(e):
    try: raise ValueError
    except ValueError: raise e
def in_finally(_):
    try: raise OSError
    finally: raise ValueError
for action in (implicit, explicit, suppressed, from_class, same, bare, cycle, in_finally): links(action)
