def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def say(value):
    print('evaluated', value)
    return value


name, width, value = 'é😀', 8, 3.14159
print(f'{name!r:>{width}}|{name!a}|{value:{width}.{2}f}|{{}}|{value=:.1f}|{ name = }|{1 + 1!s:*^5}')
print(f'{"nested " + f'{name * 2}'}', f'{'\n'.join('ab')!r}', rf'\n{width}', f'{width:#x}' 'plain{}' f'{(lambda: 1)()}', f'{1, 2}', f'{True} {None} {1e16} {2**64}')
print(f'''{
    width  # a comment
}''', len(f'{name}{name}'), f'\N{DIGIT ONE}{width:\x3e3}')
class Custom:
    def __format__(self, spec): return f'<{spec}>' if spec != 'bad' else 1
print(f'{Custom()} {Custom():a{width}b} {say(1):{say(2)}}')
fails(lambda: f'{Custom():bad}')
fails(lambda: f'{[]:5}')
