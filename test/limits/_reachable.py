"""Finds what a program can reach from the native modules, and tries to change what another interpreter has too."""
import sys, types, warnings

warnings.simplefilter('ignore')
CONTAINERS = (tuple, list, set, frozenset)
# Each access makes a new one of these, so following them would never end.
ENDLESS = (types.MethodWrapperType, types.MethodType, types.FrameType, types.CodeType, types.FunctionType, types.GenericAlias)
ATOMS = (int, float, complex, str, bytes, bool)


def attributes(thing):
    for name in object.__dir__(thing):
        try:
            yield name, getattr(thing, name)
        except Exception:
            pass


def reachable():
    found = {}
    pending = [(__import__(name), 0) for name in sys.builtin_module_names] + [(object, 0)]
    for thing, depth in pending:
        if type(thing) in ATOMS or id(thing) in found or isinstance(thing, ENDLESS):
            continue
        found[id(thing)] = thing
        if issubclass(type(thing), type):
            pending += [(other, 0) for other in (*type.__subclasses__(thing), *vars(thing).values(), thing.__mro__)]
        elif isinstance(thing, types.ModuleType):
            pending += [(other, 0) for other in vars(thing).values()]
        elif isinstance(thing, (dict, types.MappingProxyType)):
            pending += [(other, depth) for other in thing.values()]
        elif isinstance(thing, CONTAINERS):
            pending += [(other, depth) for other in thing]
        elif depth < 2:
            pending += [(other, depth + 1) for _, other in attributes(thing) if not isinstance(other, types.BuiltinMethodType)]
    return found


def ways_to_change(thing):
    if isinstance(thing, (list, dict, set, bytearray)):
        yield 'its items'
    current = vars(thing).items() if issubclass(type(thing), type) else attributes(thing)
    for name, value in [('extra', 1), *current]:
        try:
            setattr(thing, name, value)
            yield name
        except Exception:
            pass
    if not issubclass(type(thing), type):
        if isinstance(getattr(thing, '__dict__', None), dict):
            yield 'its __dict__'
        if type(thing).__init__ is not object.__init__:
            yield 'calling __init__'
        if hasattr(type(thing), '__setstate__'):
            yield 'calling __setstate__'


found = reachable()


def changeable(shared_ids):
    shared = [found[key] for key in shared_ids if key in found]
    return len(shared), sorted({f'{type(thing).__name__} {thing!r:.50}: {way}' for thing in shared for way in ways_to_change(thing)})
