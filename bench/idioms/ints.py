"""Small and big ints."""


def arithmetic(pairs):
    return [a * b + a - b for a, b in pairs]


def floor_divide(pairs):
    return [(a - b) // 7 for a, b in pairs]


def modulo(pairs):
    return [(a - b) % 7 for a, b in pairs]


def true_divide(pairs):
    return [a / (b + 1) for a, b in pairs]


def divmod_(ints):
    return [divmod(x, 60) for x in ints]


def power(ints):
    return [(x & 255) ** (x & 3) for x in ints]


def modular_power(ints):
    return [pow(x, 65537, 1000000007) for x in ints[::8]]


def modular_inverse(ints):
    return [pow(x + 1, -1, 1000000007) for x in ints[::8]]


def modular_product(pairs):
    return [(a * 1000003) * (b * 999983) % 1000000007 for a, b in pairs]


def bitwise(pairs):
    return [(a << 3 ^ b >> 2) & ~a | 1 for a, b in pairs]


def hash_32_bits(ints):
    state = 2166136261
    for x in ints:
        state = (state ^ x) * 16777619 & 0xFFFFFFFF
    return state


def hash_64_bits(ints):
    state = 14695981039346656037
    for x in ints:
        state = (state ^ x) * 1099511628211 & 0xFFFFFFFFFFFFFFFF
    return state


def bit_board(ints):
    board = total = 0
    for x in ints:
        board ^= 1 << (x & 63)
        total += (board & -board).bit_length() + (board >> 60)
    return total


def bit_length(ints):
    return [x.bit_length() for x in ints]


def bit_count(ints):
    return [x.bit_count() for x in ints]


def count_ones_in_bin(ints):
    return [bin(x).count('1') for x in ints]


def to_str(ints):
    return [str(x) for x in ints]


def from_str(numerals):
    return [int(numeral) for numeral in numerals]


def from_str_with_base(numerals):
    return [int(numeral, 16) for numeral in numerals]


def from_float(floats):
    return [int(x) for x in floats]


def digit_sum(ints):
    return [sum(int(digit) for digit in str(x)) for x in ints[::4]]


def hex_and_oct(ints):
    return [hex(x) + oct(x) for x in ints]


def to_bytes(ints):
    return [x.to_bytes(4, 'little') for x in ints]


def from_bytes(chunks):
    return [int.from_bytes(chunk[:4], 'big') for chunk in chunks]


def round_to_tens(ints):
    return [round(x, -1) for x in ints]


def ratio(ints):
    return [x.as_integer_ratio() for x in ints]


def big_add(bigs):
    return [x + x - 1 for x in bigs]


def big_multiply(bigs):
    return [x * x for x in bigs]


def big_divide(bigs):
    return [x // 1000003 for x in bigs]


def big_modulo(bigs):
    return [x % 1000003 for x in bigs]


def big_divmod(bigs):
    return [divmod(x, 10) for x in bigs]


def big_shift_and_mask(bigs):
    return [x >> 70 & 255 for x in bigs]


def big_compare(bigs):
    return [x < bigs[0] for x in bigs]


def big_bit_length(bigs):
    return [x.bit_length() for x in bigs]


def big_bit_count(bigs):
    return [x.bit_count() for x in bigs]


def big_to_str(bigs):
    return [str(x) for x in bigs]


def big_from_str(numerals):
    return [int(numeral * 8) for numeral in numerals]


def big_to_float(bigs):
    return [x / 3 for x in bigs]


def big_to_bytes(bigs):
    return [int.from_bytes(x.to_bytes(32, 'big'), 'little') for x in bigs]


def big_as_key(bigs):
    return len(set(bigs))


def big_modular_power(bigs):
    return [pow(3, x, x + 2) for x in bigs[::200]]


def huge_bit_length(n):
    huge = (1 << n * 8) - 1
    return [huge.bit_length() for _ in range(n)]


def huge_test_bit(n):
    huge = (1 << n * 8) // 3
    return [huge & 1 << (i & 15) for i in range(n)]


def huge_fibonacci(n):
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a % 1000003
