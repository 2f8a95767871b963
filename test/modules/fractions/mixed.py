import statistics
from decimal import Decimal
from fractions import Fraction

print(sum(Fraction(1, n) for n in range(1, 60)), Fraction("1.25") ** -2, Fraction(3.14159).limit_denominator(1000))
print(len({Fraction(1, 2), 0.5, Decimal("0.5")}), Fraction(1, 3) > Decimal("0.3"), f"{Fraction(22, 7):.5f}")
for data in [1, 2, 4, 9], [0.1, 0.2, 0.7], [Fraction(1, 2), Fraction(1, 3)], [Decimal("1.5"), Decimal(4)]:
    print(statistics.mean(data), statistics.median(data), statistics.variance(data), statistics.stdev(data))
print(statistics.NormalDist(100, 15).inv_cdf(0.9), statistics.quantiles(range(10)))
