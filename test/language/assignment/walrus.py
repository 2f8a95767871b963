def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


if (n := len('abc')) > 2: print(n)
source = iter([1, 2, 0])
while item := next(source): print(item)
def running():
    total = 0
    sums = [total := total + v for v in range(4)]
    lazy = (last := v for v in 'ab')
    list(lazy)
    return sums, total, last
print(running(), [y for x in range(4) if (y := x * x) > 1], y)
for text in ('[i := 0 for i in x]', '[i for i in (j := x)]', 'class C: [j := 0 for i in x]', '(a.b := 1)', 'a := 1', '[0 for i in x if (j := 0) for j in y]'): rejects(text)
