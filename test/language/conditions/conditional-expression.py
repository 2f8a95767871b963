def say(value):
    print('evaluated', value)
    return value


print(say('a') if say(True) else say('b'))
print(say('a') if say(0) else say('b') if say(None) else say('c'))
print([x if x % 2 else -x for x in range(5) if x or x == 0])
print((lambda: 1 if False else 2)(), (1, 2 if [] else 3, 4))
