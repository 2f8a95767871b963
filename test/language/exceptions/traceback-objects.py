def lines(error):
    entry, found = error.__traceback__, []
    while entry:
        found.append((entry.tb_frame.f_code.co_name, entry.tb_lineno))
        entry = entry.tb_next
    return found
def inner(): raise KeyError
def again():
    try: inner()
    except KeyError: raise
def by_name():
    try: inner()
    except KeyError as error: raise error
def unmatched():
    try: inner()
    except OSError: pass
    finally: len('')
for f in (again, by_name, unmatched, lambda: sorted([1], key=lambda _: inner())):
    try: f()
    except KeyError as error: print(lines(error), lines(error.with_traceback(None)))
