"""Arithmetic on 64 bits stays exact when its operands, masks and shift counts stop fitting."""
MASK = (1 << 64) - 1
MODULUS = 2**64


def split_mix(state):
    z = state = (state + 0x9E3779B97F4A7C15) & MASK
    z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) % MODULUS
    return state, z ^ (z >> 31)


def shifts(x, count):
    return (x << count) & MASK, x >> count, x ^ (1 << count), x & ~(1 << count), x & -x, x % 1000, x / 2**53


state, total = 1, 0
for turn in range(6000):
    state, value = split_mix(state)
    total = hash((total, shifts(value, turn % 64)))
print(state, total)

for x in 0, 2**53 - 1, 2**53, 2**64 - 1, 2**64, -1, -(2**63), 3**50, True:
    for count in 0, 31, 32, 63, 64, 97:
        print(*shifts(x, count))
try:
    shifts(2**63, -1)
except ValueError as error:
    print(error)

for MASK, MODULUS in (2**40 - 1, 2**40), (2**70 - 1, 2**70), (-2, -(2**64)), (2**64 - 1, 2**64 + 1):
    print(split_mix(state))
