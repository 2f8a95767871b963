a, (b, *c), [d] = 1, 'xyz', {4}
*e, f = range(3)
g, *h, i = iter((1, 2))
[] = () = ''
print(a, b, c, d, e, f, g, h, i)
def rotate(x, y, z):
    x, y, z = y, z, x
    x, x = 8, 9
    return x, y, z
print(rotate(1, 2, 3))
items = [1, 2]
items[1], items[0] = items
print(items)
