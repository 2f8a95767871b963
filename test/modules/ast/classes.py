import ast
import copy
import warnings

print(ast.BinOp.__mro__, ast.BinOp._fields, ast.BinOp._attributes)
print(ast.ImportFrom._field_types, ast.ImportFrom.__doc__, ast.boolop.__doc__)
print(ast.dump(ast.Name("x")), ast.Call(ast.Name("f")).args, ast.Return().value)
print(vars(ast.Constant(1, lineno=2)))

match ast.parse("a + 1", mode="eval").body:
    case ast.BinOp(ast.Name(name), ast.Add(), ast.Constant(number)):
        print(name, number)

for make in (lambda: ast.Name(1, 2, 3), lambda: ast.Name("a", id="b"), lambda: ast.AST(1), lambda: ast.Name(), lambda: ast.Pass(x=1)):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            make()
        except (TypeError, DeprecationWarning) as error:
            print(type(error).__name__, error)

tree = ast.parse("def f(a): return a")
print(ast.dump(copy.deepcopy(tree), include_attributes=True) == ast.dump(tree, include_attributes=True))
