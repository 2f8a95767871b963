import gc
import weakref


class Node:
    def greet(self):
        return "hello"


held = [Node()]
reference = weakref.ref(held[0], lambda dead: print("callback", dead()))
proxy = weakref.proxy(held[0])
values = weakref.WeakValueDictionary(key=held[0])
keys = weakref.WeakKeyDictionary({held[0]: 1})
members = weakref.WeakSet(held)
finalizer = weakref.finalize(held[0], print, "finalized")
print(reference() is held[0], weakref.ref(held[0]) is weakref.ref(held[0]), proxy.greet(), len(values), len(keys), len(members))
held.clear()
gc.collect()
print(reference(), len(values), len(keys), len(members), finalizer.alive)
for action in (lambda: proxy.greet, lambda: weakref.ref(1), lambda: weakref.ref([])):
    try:
        action()
    except (ReferenceError, TypeError) as error:
        print(error)
letters = (letter for letter in "ab")
print(list(weakref.proxy(letters)))
