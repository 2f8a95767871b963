def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


for pattern in ('[a, a]', '[*a, *b]', 'a | 1', '_ | 1', '[a] | [b]', '{1: a, 1.0: b}', '{**_}', '{**a, 1: b}', 'C(x=1, x=2)', 'C(x=1, 2)', '1 as _', '1 as a.b', 'f"{x}"',
                '1 + 2', '1j + 2j', '{x: 1}', '{f"": 1}', '__debug__', 'C(__debug__=1)', '[a, {0: a}]', '{0: a, **a}', '*a', '-x', '[1] as a as b'):
    rejects(f'match s:\n case {pattern}: pass')
for pattern in ('x', '_', '(x as y)', '1 | _', 'x if x'):
    rejects(f'match s:\n case {pattern}: pass\n case 2: pass')
rejects('match s:\npass')
rejects('match s\n case 1: pass')
