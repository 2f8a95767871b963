def first_prime_from(n):
    while True:
        for divisor in range(2, n):
            if n % divisor == 0:
                break
        else:
            return n
        n += 1
