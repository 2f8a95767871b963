def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


import json

value = {"b": [1, 2.50, 1e22, 10**20, None, True], "a": {"é😀\n": ()}, 3: float("inf")}
for options in {}, {"indent": 2}, {"ensure_ascii": False, "separators": (",", ":")}, {"allow_nan": False}:
    show(json.dumps, value, **options)
show(json.loads, json.dumps(value))
show(json.dumps, {"b": {1}, "a": 0}, default=list, sort_keys=True)
show(json.loads, '{"a": 1.10, "a": -0}', object_pairs_hook=list, parse_float=str)
for document in "", "[1,]", '{"😀" 1}', '"\\x"', '"\n"', "01", '["😀", tru]':
    show(json.loads, document)
loop = []
loop.append(loop)
show(json.dumps, loop)
try:
    json.loads("[" * 1_000_000)
except RecursionError:
    print("too deep")
