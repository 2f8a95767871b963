def say(value):
    print('evaluated', value)
    return value


class Log:
    def __getitem__(self, key):
        print('get', key)
        return 1
    def __setitem__(self, key, value): print('set', key, value)
    def __delitem__(self, key): print('del', key)
log = Log()
log[say('a')] = log[say('b')] = say('value')
log[say(1):say(2), ...] += say(3)
del log[1], (log[::2], [log[*'ab']])
def retarget():
    i, items = 0, [0, 0]
    i, items[i] = 1, 5
    node = node[0] = [None]
    return items, node
print(retarget(), {say('k'): say('v'), **say({}), say(1): say(2)})
