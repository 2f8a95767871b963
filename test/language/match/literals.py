def kind(subject):
    match subject:
        case None: return 'none'
        case True: return 'true'
        case 0 | -1: return 'small'
        case 1: return 'one'
        case 2.5 | 1 + 2j | -1 - 2j: return 'inexact'
        case 'a' 'b' | '😀': return 'text'
        case b'ab': return 'bytes'
        case 100000000000000000000: return 'big'
    return 'other'
print([kind(s) for s in (None, True, False, 1, 1.0, -0.0, -1, 2.5, 1 + 2j, -1 - 2j, 'ab', '😀', b'ab', bytearray(b'ab'), 1e20, [])])
