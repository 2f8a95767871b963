class Unsure:
    def __bool__(self):
        return 1


def in_test():
    while not Unsure():
        pass


def in_value():
    chosen = Unsure() or 2


def in_entry():
    return {[]: 1 for _ in 'a'}


def in_handler():
    try:
        raise KeyError from None
    except 5: pass


def before_semicolon():
    number = int('a'); return number


errors = []
for fail in in_test, in_value, in_entry, in_handler, before_semicolon:
    try:
        fail()
    except Exception as error:
        errors.append(error)
raise ExceptionGroup('positions', errors)
