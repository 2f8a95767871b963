def fail(*args):
    return (args[0]
            +
            # a comment
            args[1])
def outer():
    print(fail(
        1,
        'a',
        3,
        4,
        5,
    ), 6)
(
    [1]
    .copy()
    .sort(key=lambda _: outer())
)
