"""Draws the Mandelbrot set with complex numbers: `voom examples/mandelbrot.py`."""
SHADES = " .,:;+*%#"


def shade(c, limit=200):
    z = 0j
    for step in range(limit):
        z = z * z + c
        if abs(z) > 2:
            return SHADES[min(step // 3, len(SHADES) - 1)]
    return "@"


for row in range(-12, 13):
    print("".join(shade(complex(column / 26, row / 11)) for column in range(-54, 18)).rstrip())
