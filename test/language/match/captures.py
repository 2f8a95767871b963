def run(subject):
    match subject:
        case [x, 0]: pass
        case [_, _] as pair: pass
        case (1 | 2) as n: pass
        case other: pass
    return sorted(k for k in locals())
print(run([1, 0]), run([1, 2]), run(2), run('z'))
match 1, 2:
    case a, b: print(a, b)
match = case = _ = 3
match match:
    case _: print(case, _)
class Holder:
    match [4]:
        case [inner]: pass
print(Holder.inner)
