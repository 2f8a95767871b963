def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


import csv
import io

rows = [["a,b", 'say "hi"', "two\nlines", "😀"], [1, 2.5, None, ""]]
for options in {}, {"quoting": csv.QUOTE_NONNUMERIC}, {"quoting": csv.QUOTE_NONE, "escapechar": "\\"}:
    out = io.StringIO(newline="")
    csv.writer(out, **options).writerows(rows)
    show(out.getvalue)
    show(list, csv.reader(io.StringIO(out.getvalue(), newline=""), **options))
show(list, csv.DictReader(["x;y", "1;2;3", "4"], delimiter=";"))
show(list, csv.reader(['"a"b'], strict=True))
show(csv.reader, [], delimiter="ab")
