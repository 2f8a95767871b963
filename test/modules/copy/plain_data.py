"""Copies of plain data keep sharing, cycles and order, and every hook is still honoured."""
import copy
import copyreg
import dataclasses
import enum
import pickle


class Colour(enum.Enum):
    RED = 1


class Node:
    def __init__(self, **attributes):
        for name, value in attributes.items():
            setattr(self, name, value)


class Slotted:
    __slots__ = ('first', 'unset', '__private')

    def __init__(self, first):
        self.first = self.__private = first


class Both(Slotted):
    pass


@dataclasses.dataclass(frozen=True)
class Frozen:
    items: list


row = [1, 2.5, 'a', None]
constant = (1, ('b', 2.0), len, Node, Colour.RED)
data = {'rows': [row, row, [0.5, 1.5], []], (1, 2): constant, Colour.RED: (row, 3), 'set': {8, 0, 16, (1, 2)}, 'gone': 0, 2.5: frozenset({3})}
del data['gone']
data['self'] = data
clone = copy.deepcopy(data)
print(clone, clone['self'] is clone, clone[1, 2] is constant, clone['set'] is data['set'])
print(clone['rows'][0] is clone['rows'][1] is clone[Colour.RED][0], clone['rows'][0] is row)
clone['rows'][2].append(9)
clone['new'] = 1
print(data['rows'][2], 'new' in data)

loop = ([],)
loop[0].append(loop)
clone = copy.deepcopy(loop)
print(clone is loop, clone[0][0] is clone)

both = Both(row)
both.extra = row
opened = Node(b=row, a=1)
vars(opened)['c'] = 3
for copier in (copy.copy, copy.deepcopy):
    node = Node(z=row, parent=None)
    node.parent = node
    clone = copier(node)
    print(list(vars(clone)), clone.z is row, clone.parent is clone, vars(copier(opened)))
    clone = copier(both)
    print(clone.first is row, clone.first is clone.extra is clone._Slotted__private, hasattr(clone, 'unset'))
    print(copier(Frozen(row)), copier(Colour.RED) is Colour.RED, copier(constant) is constant, copier(row) is row)
    key = Node()
    print(next(iter(copier({key: 1}))) is key, next(iter(copier({key}))) is key)

    for name, hook in [
        ('__copy__', lambda self: 'copy'), ('__deepcopy__', lambda self, memo: 'deep'), ('__reduce__', lambda self: (str, ('reduced',))),
        ('__reduce_ex__', lambda self, protocol: (str, (protocol,))), ('__getstate__', lambda self: {'x': 'state'}),
        ('__setstate__', lambda self, state: setattr(self, 'x', 'restored')), ('__getnewargs__', lambda self: print('arguments') or ()),
        ('__new__', staticmethod(lambda cls: print('new') or object.__new__(cls))),
    ]:
        class Late:
            pass
        late = Late()
        late.x = 'plain'
        before = copier(late).x
        setattr(Late, name, hook)
        after = copier(late)
        print(name, before, getattr(after, 'x', after))

    class Registered:
        pass
    copier(Registered())
    copyreg.pickle(Registered, lambda self: (str, ('registered',)))
    print(copier(Registered()))

print(copy.deepcopy([Node(__deepcopy__=lambda memo: 'own')]))
memo = {id(row): 'from the memo'}
print(copy.deepcopy([row], memo), copy.deepcopy(x=[row]))

deep = []
for depth in range(5000):
    deep = [deep]
    if depth == 150:
        print(copy.deepcopy(deep) == deep)
try:
    copy.deepcopy(deep)
except RecursionError:
    print('RecursionError')
print(copy.deepcopy.__name__, pickle.loads(pickle.dumps(copy.deepcopy)) is copy.deepcopy, copy.deepcopy([copy.copy])[0] is copy.copy)


class Particle:
    def __init__(self, mass):
        self.mass = mass


particles = [Particle(1.5), Particle(2), Particle(float('inf')), Particle([3])]
print([particle.mass for particle in copy.deepcopy(particles)], [copy.copy(particle).mass for particle in particles])
