def report(action):
    try: action()
    except Exception as error: errors.append(error)
errors, table, n = [], {'k': [None]}, None
report(lambda: 1 + 2 * n - 3)
report(lambda: (1 + 2) *(n))
report(lambda: 2 ** -1 ** n)
report(lambda: table['k'][0]['x)'])
report(lambda: table.get('k').pop(1e-3))
report(lambda: -n)
report(lambda: 1 < n)
report(lambda: '漢字😀' + n.missing)
report(lambda: 'é漢' // 2)
report(lambda: f'{n + 1}')
def assigned(): value = int('x')
def whole():
    value = int('x')
def returned():
    return int('x')
def method():
    return table.pop('x')
def statement():
    table['x'] += 1
for action in (assigned, whole, returned, method, statement): report(action)
raise ExceptionGroup('anchors', errors)
