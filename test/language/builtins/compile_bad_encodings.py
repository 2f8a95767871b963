for source in (
    b"# coding: ascii\n\xe2\x98\x83",
    b"# coding: cp1252\n'\x81'",
    b"# coding: hex\n11",
    b"# coding: nonesuch\n",
    b"\xef\xbb\xbf# coding: utf8\n",
    b"\xef\xbb\xbf# coding: latin-1\n",
    "def f(*rest: *shape = 1): pass",
):
    try:
        compile(source, "<test>", "exec")
    except SyntaxError as error:
        print(error.msg)

try:
    eval("'\ud800'")
except UnicodeEncodeError as error:
    print(error)
