def numbers():
    try:
        yield from range(5)
    finally:
        print('closed')
def first(source):
    for item in source: return item
source = numbers()
for item in source: break
print(first(source), list(source))
