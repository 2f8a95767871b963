for items in ([], [1], [1, 2]):
    for item in items:
        if item == 2: break
    else:
        print('no two in', items)
        continue
    print('found')
for i in range(3):
    for j in range(2): pass
    else: break
else: print('unreachable')
print(i, j)
