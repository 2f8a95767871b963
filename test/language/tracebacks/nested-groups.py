def caught(error):
    try: raise error from OSError(2, 'cause')
    except Exception as e: return e
deep = ValueError('leaf')
for level in range(12): deep = ExceptionGroup(f'level {level}', [deep])
wide = ExceptionGroup('wide', [KeyError(n) for n in range(17)])
raise ExceptionGroup('top', [caught(wide), deep, caught(ExceptionGroup('last', [TypeError()]))])
