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


class Pause:
    def __await__(self): yield 'pause'
async def source():
    try:
        print('received', (yield 1))
        await Pause()
        yield 2
    except KeyError: yield 'recovered'
    finally:
        await Pause()
        print('cleanup')
async def main():
    g = source()
    print(await anext(g), await g.asend('x'), await g.athrow(KeyError()), await g.aclose(), await anext(g, 'default'))
    return [item async for item in aiter(source())]
drive(main())
async def stops():
    raise StopAsyncIteration
    yield
fails(stops().__anext__().send, None)
fails(aiter, [])
fails(anext, iter([]))
