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
    def __await__(self): return (yield 'pause') or 5
async def add(a): return a + await Pause()
async def main(): return [await add(1), -await add(2), await add(await add(3)) ** 2]
drive(main())
async def wait(thing): await thing
class Wrong:
    def __await__(self): return 1
for thing in (1, (x for x in ''), Wrong()): fails(wait(thing).send, None)
done = add(0)
drive(done)
fails(done.send, None)
fails(iter, done)
