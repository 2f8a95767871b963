class _Vault:
    __secret = 1
    __dunder__ = 2
    def __method(self, __arg=3): return __arg, __outside
    def use(self):
        self.__field = 4
        return self.__method(), (lambda: self.__secret)(), dict(__key=1)
    class __Inner: __deep = 5
_Vault__outside = 'mangled global'
v = _Vault()
print(v.use(), vars(v), [n for n in vars(_Vault) if 'Vault' in n], _Vault._Vault__Inner.__name__, _Vault._Vault__Inner._Inner__deep)
