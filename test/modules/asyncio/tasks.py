import asyncio
import contextvars

name = contextvars.ContextVar("name", default="main")


async def after(delay, value):
    name.set(value)
    await asyncio.sleep(delay)
    return name.get()


async def fail():
    raise KeyError("lost")


async def consume(queue):
    while True:
        print("got", await queue.get())
        queue.task_done()


async def count():
    try:
        for number in range(3):
            yield await after(0, number)
    finally:
        print("closed")


async def main():
    print(await asyncio.gather(after(0.02, "a"), after(0, "b"), fail(), return_exceptions=True), name.get())

    queue = asyncio.Queue(1)
    consumer = asyncio.create_task(consume(queue), name="consumer")
    for item in "xy":
        await queue.put(item)
    await queue.join()
    consumer.cancel()
    await asyncio.wait([consumer])
    print(consumer.get_name(), consumer.cancelled())

    try:
        await asyncio.wait_for(asyncio.Event().wait(), 0.01)
    except TimeoutError as error:
        print(repr(error), repr(error.__cause__))

    try:
        async with asyncio.TaskGroup() as group:
            slow = group.create_task(after(60, "slow"))
            group.create_task(fail())
    except* KeyError as errors:
        print(errors.exceptions, slow.cancelled())

    print([number async for number in count()])
    global unfinished
    unfinished = count()
    return await anext(unfinished)


print(asyncio.run(main()))
