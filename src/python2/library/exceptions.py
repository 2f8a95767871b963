"""The built-in exceptions."""
from _python2 import old as _old

globals().update((name, cls) for name, cls in vars(_old).items() if isinstance(cls, type) and issubclass(cls, BaseException))
