from collections import abc, deque
class Row:
    def __len__(self): return 2
    def __getitem__(self, i): return (10, 20)[i]
class Table(abc.Mapping):
    def __len__(self): return 1
    def __iter__(self): return iter('k')
    def __getitem__(self, key): return {'k': 1}[key]
def shape(subject):
    match subject:
        case [a, b]: return a, b
        case {'k': v, **rest}: return v, rest
print(shape(Row()), shape(deque([1, 2])), shape(Table()))
abc.Sequence.register(Row)
print(shape(Row()))
