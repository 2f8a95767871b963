def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


z = 3 - 4j
print(z + 1, 2.5 - z, z * z, 1 / z, z**3, z**-2, z**0.5, abs(z), -z, z.conjugate(), hash(z), 2 + 0j == 2)
print(complex(), complex(-0.0, 0), complex(1j, 1j), 1e16j, format(z, ">14.1f"), format(z, ".2"))
for text in "1+2j", " (-j) ", "1e3", "infj", "1 + 2j", "1_0j", "":
    show(lambda: complex(text))
show(lambda: z / 0, lambda: 0j**-1, lambda: z < z, lambda: z // 2, lambda: complex("1", 2), lambda: complex([]))
