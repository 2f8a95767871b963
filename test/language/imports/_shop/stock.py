from . import prices
from .prices import APPLE
__all__ = ['total']
unlisted = 1
def total(): return APPLE + prices.APPLE
