def search(limit):
    n = 0
    while n < 4:
        n += 1
        if n == 2: continue
        if n == limit: break
        print(n)
    else:
        print('exhausted')
    return n
print(search(3), search(9))
while False: pass
else: print('never entered')
while True: break
else: print('unreachable')
