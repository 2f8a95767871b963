def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def drive(coroutine):
    try:
        while True:
            print('paused with', coroutine.send(None))
    except StopIteration as stop:
        print('result', stop.value)


class Resource:
    async def __aenter__(self): return 'entered'
    async def __aexit__(self, kind, error, traceback):
        print('exit', kind)
        return kind is KeyError
async def main(manager):
    async with manager as value: raise KeyError
    for _ in 'ab':
        async with manager: continue
    async with manager, manager: return value
drive(main(Resource()))
class NoExit:
    async def __aenter__(self): pass
class PlainEnter(Resource):
    def __aenter__(self): return 1
class PlainExit(Resource):
    def __aexit__(self, *_): return 1
for manager in (1, NoExit(), PlainEnter(), PlainExit()): fails(drive, main(manager))
