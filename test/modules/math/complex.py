import cmath


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


for function in cmath.sqrt, cmath.exp, cmath.log, cmath.sin, cmath.acos, cmath.atanh:
    show(*(lambda z=z: format(function(z), ".12g") for z in (0, -4, complex(-4, -0.0), 1 + 2j, cmath.infj)))
print(cmath.polar(-2j), cmath.rect(2, cmath.pi), cmath.phase(-1), cmath.isclose(1j, 1e-12 + 1j), cmath.isnan(cmath.nanj))
