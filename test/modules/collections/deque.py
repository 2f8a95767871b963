from collections import deque

queue = deque(range(5), maxlen=6)
queue.extendleft("ab")
queue.rotate(2)
print(queue, queue[-1], queue.index("a"), queue * 2, queue + queue)
queue = deque()
for n in range(40):
    queue.append(n)
    queue.insert(n // 3, -n)
    queue.rotate(-n)
    if n % 3 == 0:
        del queue[n // 2]
        queue.popleft()
queue.reverse()
print(queue, list(reversed(queue))[:3], queue < deque([99]))
for action in deque().pop, lambda: queue[99], lambda: queue[1:], lambda: [queue.pop() for _ in queue]:
    try:
        action()
    except Exception as error:
        print(repr(error))
