import queue

waiting = queue.SimpleQueue()
for item in 'abcdefghij':
    waiting.put(item)
waiting.put_nowait(None)
print(waiting.qsize(), waiting.get(), waiting.get_nowait(), waiting.get(timeout=5), waiting.empty())
while not waiting.empty():
    waiting.get(False)
for options in ({'block': False}, {'timeout': 0.001}, {'timeout': -1}):
    try:
        waiting.get(**options)
    except (queue.Empty, ValueError) as error:
        print(type(error), error)
