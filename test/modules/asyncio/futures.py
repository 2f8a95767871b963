import asyncio
import traceback


class Odd:
    def __await__(self):
        yield 5


async def broken():
    raise ValueError("broken")


async def immediate():
    print("started", asyncio.current_task().get_name())
    return 1


async def main():
    loop = asyncio.get_running_loop()
    future = loop.create_future()
    future.add_done_callback(print)
    print(future.remove_done_callback(print), future, isinstance(asyncio.current_task(), asyncio.Future))
    loop.call_later(0.001, future.set_result, "late")
    print(await future, future)
    try:
        future.set_result("again")
    except asyncio.InvalidStateError as error:
        print(error)

    try:
        await asyncio.create_task(broken())
    except ValueError as error:
        print([frame.name for frame in traceback.extract_tb(error.__traceback__)])

    try:
        await Odd()
    except RuntimeError as error:
        print(error)

    sleeper = asyncio.create_task(asyncio.sleep(60))
    await asyncio.sleep(0)
    print(sleeper.cancel("enough"), sleeper.cancelling(), len(asyncio.all_tasks()))
    try:
        await sleeper
    except asyncio.CancelledError as error:
        print(repr(error), sleeper.cancelled(), len(asyncio.all_tasks()))

    eager = asyncio.Task(immediate(), loop=loop, name="eager", eager_start=True)
    print(eager.done(), eager.result(), asyncio.current_task().get_name())


asyncio.run(main())
