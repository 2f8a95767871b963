def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


group = ExceptionGroup('top', [KeyError(1), ExceptionGroup('inner', [ValueError(2), KeyError(3)])])
group.add_note('note')
match, rest = group.split(KeyError)
print(group, repr(match), repr(rest), match.__notes__, group.subgroup(OSError), group.subgroup(Exception) is group, sep='\n')
print(repr(group.subgroup(lambda e: e.args == (3,))), type(BaseExceptionGroup('', [KeyError()])), type(BaseExceptionGroup('', [SystemExit()])))
for args in (('a',), (1, []), ('a', []), ('a', {1}), ('a', [1]), ('a', [SystemExit()])): fails(ExceptionGroup, *args)
fails(group.split, int)
