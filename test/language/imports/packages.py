def fails(action, *args, **kwargs):
    try:
        print('no error:', action(*args, **kwargs))
    except BaseException as error:
        print(f'{type(error).__name__}: {error}')


import sys
import _shop.prices
import _shop.prices as prices
from _shop import stock
from _shop.stock import *
print(_shop.prices is prices, stock.__name__, stock.__package__, total(), 'unlisted' in globals(), sorted(n for n in sys.modules if n.startswith('_shop')))
for source in ('import _absent', 'import _shop.absent', 'import _shop.prices.deeper', 'from . import x', 'from sys import absent'): fails(exec, source, {'__name__': '__main__'})
