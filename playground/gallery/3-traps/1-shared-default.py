"""The shared default."""


def log(entry, book=[]):
    """Use one list, made by the def, for every call."""
    book.append(entry)
    return book


def fresh_log(entry, book=None):
    """Make a new list in each call."""
    if book is None:
        book = []
    book.append(entry)
    return book


monday = log("rain")
tuesday = log("sun")
print(monday, monday is tuesday)
print(fresh_log("rain"), fresh_log("sun"))
