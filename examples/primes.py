"""Counts the primes below a limit: `voom examples/primes.py [LIMIT]`."""
import sys


def primes_below(limit):
    is_prime = [True] * limit
    for n in range(2, limit):
        if is_prime[n]:
            yield n
            for multiple in range(n * n, limit, n):
                is_prime[multiple] = False


limit = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
primes = list(primes_below(limit))
print(f"There are {len(primes):,} primes below {limit:,}.")
print("The first:", *primes[:10])
print("The last:", *primes[-3:])
