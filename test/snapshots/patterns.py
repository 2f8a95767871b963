def describe(shape):
    match shape:
        case [x, y] if x == y:
            return 'square'
        case {'radius': 0 | 1}:
            return 'dot'
        case complex(real=width):
            return f'{width:.1f} wide'
