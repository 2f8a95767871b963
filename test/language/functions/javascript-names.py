def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


def function(this, arguments, var=1, *new, null=2, **undefined):
    let = const = typeof = NaN = Object = eval_ = prototype = this
    return this, arguments, var, new, null, undefined, let, NaN
print(function(1, 2, 3, 4, constructor=5))
class constructor:
    __proto__ = toString = 1
    def call(self): return self.type, self.dict, self.tag
o = constructor()
o.type, o.dict, o.tag, o.__proto__, o.valueOf = 1, 2, 3, 4, 5
print(o.call(), vars(o), hasattr(o, 'hasOwnProperty'))
ﬁ = é = 名 = 𠀀 = 6
print(fi, é, 名, 𠀀, globals()['𠀀'])
fails(lambda: globalThis)
