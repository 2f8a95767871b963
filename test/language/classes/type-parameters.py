def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


def first[T: int, *Ts, **P](x: T) -> T: return T
class Box[K: (str, bytes), V = int](dict[K, V]):
    Inner = str
    def get[D: Inner](self, default: D) -> V | D: return K, D
type Pair[T] = tuple[T, Later]
Later = float
T = first.__type_params__[0]
print(first.__type_params__, first(0) is T, T.__bound__, Box.__type_params__[0].__constraints__, Box.__type_params__[1].__default__)
print(Box.__orig_bases__, Box().get(0), Box.get.__type_params__[0].__bound__, Pair, Pair.__value__, Pair[int], 'K' in globals())
for source in ('def f[T, T](): pass', 'def f[T = int, U](): pass', 'type A = (yield)', 'def f[*T: int](): pass'): rejects(source)
