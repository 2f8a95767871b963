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


class Ticks:
    def __init__(self, n): self.n = n
    def __aiter__(self): return self
    async def __anext__(self):
        if not self.n: raise StopAsyncIteration
        self.n -= 1
        return self.n
async def main(source):
    async for tick in source:
        if tick == 5: break
    else: print('exhausted')
    return [t async for t in Ticks(2)], {t: [u async for u in Ticks(t)] for t in (1, 2)}, [v async for v in (w * 2 async for w in Ticks(2))]
drive(main(Ticks(7)))
drive(main(Ticks(1)))
class NoNext:
    def __aiter__(self): return self
class BadNext(NoNext):
    def __anext__(self): return 1
for source in ([], NoNext(), BadNext()): fails(drive, main(source))
