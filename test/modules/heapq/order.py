import heapq

heap = [n * 37 % 23 for n in range(20)]
heapq.heapify(heap)
heapq.heappush(heap, 1.0)
print(heap, heapq.heapreplace(heap, 9), heapq.heappushpop(heap, -1))
print([heapq.heappop(heap) for _ in range(len(heap))])
print(heapq.nlargest(3, range(50), key=lambda n: n % 7), heapq.nsmallest(2, "hello"))
for action in lambda: heapq.heappop([]), lambda: heapq.heappush((), 1), lambda: heapq.heappush([(1, {})], (1, {2: 3})):
    try:
        action()
    except Exception as error:
        print(repr(error))
