"""A long str reads the same while it is being added to, as do its former selves and the strs that branch from it."""
import random

random.seed(3)


def check(text, model):
    size = len(model)
    assert len(text) == size
    index = random.choice([-1, -1, -2, 0, random.randrange(size), size - 1 - random.randrange(40)])
    assert text[index] == model[index]
    start = random.choice([size - 3, size - 20, size - 300, 5, size])
    assert text[start:start + 30] == ''.join(model[start:start + 30])
    assert text.endswith(''.join(model[-random.randrange(1, 14):])) and not text.endswith('#')
    assert text.startswith(model[0]) and text.startswith(model[-1], size - 1)
    wanted = random.choice(['b', 'a', 'l', '#', '\U0001F30A'])
    if size % 7 == 0:
        found = [i for i, character in enumerate(model) if character == wanted]
        assert text.find(wanted) == min(found, default=-1) and text.rfind(wanted) == max(found, default=-1)
        assert text.find(wanted, size - 9) == min((i for i in found if i >= size - 9), default=-1)
        assert text.rfind(wanted, 3, size - 2) == max((i for i in found if 3 <= i < size - 2), default=-1)
        assert (len(text.rstrip('b')) < size) == (model[-1] == 'b') and text != 'b'


def grow(start, pieces, steps):
    text, model = start, list(start)
    kept = []
    for step in range(steps):
        piece = random.choice(pieces) if step % 500 else 'long ' * 70
        if step % 97 == 96:
            branch = text + '\U0001F30A' * (start[0] > 'z') + '!'
            assert branch[-1] == '!' and branch[len(text) - 1] == model[-1]
            kept.append((text, len(model)))
        text += piece
        model += piece
        for _ in range(300 if step % 401 == 0 else step % 3):
            check(text, model)
    for former, size in kept:
        check(former, model[:size])
    try:
        text[len(model)]
    except IndexError as error:
        print(error, text == ''.join(model), len(text))


grow('a' * 1000, ['b', 'cd', '', 'efghijklmnopqrs'], 900)
grow('a' * 1000, ['b', '\u03bb', '\xe9x'], 520)
grow('\U0001F600' + 'a' * 1100, ['b', 'cd', '\U0001F30A', 'x\U0001F600y'], 520)
grow('\udc80' + 'a' * 1100, ['b', '\ud83d', '\ude00'], 150)

# Two strs of one length, grown in step.
left = right = '-' * 1100
for step in range(600):
    left += 'l'
    right += 'r' if step > 300 else 'l'
    assert left[-1] == 'l' and right[-1] == ('r' if step > 300 else 'l')
print(left.count('l'), right.count('l'))

# More strs than can be followed at once, whose lengths cross.
texts = ['-' * (1030 + 3 * i) for i in range(6)]
for step in range(1500):
    i = random.randrange(3 if step < 1000 else 6)
    texts[i] += str(i)
    assert texts[i][-1] == str(i) and texts[i].rfind('-') == 1029 + 3 * i
print([text.count(str(i)) for i, text in enumerate(texts)])
print(sorted(['\uffff', '\U0001F600', '\U0001F600a', '\U0001F30A', 'z', '\ue000', '\ud800', '\U00010000'], reverse=True))
