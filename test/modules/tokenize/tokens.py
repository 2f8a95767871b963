import io
import tokenize

SOURCES = [
    "if a:  # note\n\n    b **= (1,\n  0x2)\nc",
    "x = '''a\r\nb'''\r\n# end",
    "f'a{{{b!r:>{c}}}}' é $ 012\n",
    "def f():\n\tpass\n",
    "(a\n",
    "'''a\n",
    "x = 'a\n",
    "if a:\n    b\n  c\n",
    "",
]

for source in SOURCES:
    print(repr(source))
    try:
        for token in tokenize.generate_tokens(io.StringIO(source, newline="").readline):
            print(" ", tokenize.tok_name[token.exact_type], *map(repr, token[1:]))
    except (tokenize.TokenError, SyntaxError) as error:
        print(" ", type(error).__name__, error.args)

data = "# coding: latin-1\nx = 'é'  +  1\n".encode("latin-1")
print(tokenize.untokenize(tokenize.tokenize(io.BytesIO(data).readline)) == data)
