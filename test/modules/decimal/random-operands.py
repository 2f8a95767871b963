"""Seeded random operands around the sizes at which arithmetic changes its method. Each line is a digest."""
import decimal
import operator
import random
import sys
import zlib
from decimal import Decimal

ROUNDINGS = [getattr(decimal, name) for name in sorted(dir(decimal)) if name.startswith('ROUND_')]
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv, operator.lt, operator.eq, Decimal.quantize]


def operand():
    count = random.choice([1, 1, 2, 3, 5, 7, 8, 13, 14, 15, 16, 19, 28, 40, 201])
    digits = ''.join(random.choices(random.choice(['0123456789', '0123456789', '9', '09', '005', '248']), k=count))
    point = random.randint(0, count)
    exponent = random.choice(['', '', '', '', f'e{random.randint(-20, 20)}', f'e{random.randint(-1100, 1100)}'])
    return Decimal(random.choice(['', '-']) + digits[:point] + random.choice(['.', '.', '']) + digits[point:] + exponent)


random.seed(int(sys.argv[1]) if sys.argv[1:] else 1)
for batch in range(int(sys.argv[2]) if sys.argv[2:] else 10):
    digest = 0
    for _ in range(200):
        precision, bound = random.choice([1, 2, 3, 9, 14, 15, 16, 19, 28, 200, 201]), random.choice([999999, 999999, 900, 20])
        settings = decimal.Context(precision, random.choice(ROUNDINGS), -bound, bound, 1, random.randrange(2), [], [])
        a = operand()
        b = random.choice([operand(), operand(), operand(), a, random.randint(-100, 100), 10**15 - 1])
        with decimal.localcontext(settings) as context:
            for operation in OPERATIONS:
                context.clear_flags()
                result = operation(a, b)
                line = str((a, b, result, sorted(flag.__name__ for flag, is_set in context.flags.items() if is_set)))
                digest = zlib.crc32(line.encode(), digest)
                if isinstance(result, Decimal) and result.is_finite() and random.random() < 0.2:
                    a = result
    print(batch, digest)
