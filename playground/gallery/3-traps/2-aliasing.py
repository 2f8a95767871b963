"""Two names, one list."""

row = [0, 0]
same = row
copy = list(row)
grid = [row] * 2

same[0] = 7
print(row, copy, grid)
