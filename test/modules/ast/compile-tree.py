import ast


class Doubler(ast.NodeTransformer):
    def visit_Constant(self, node):
        return ast.Constant(node.value * 2)


def run(node, mode="eval"):
    root = ast.Expression(node) if mode == "eval" else ast.Module([node])
    try:
        print(repr(eval(compile(ast.fix_missing_locations(root), "<tree>", mode))))
    except (TypeError, ValueError, SyntaxError) as error:
        print(type(error).__name__, error)


exec(compile(ast.fix_missing_locations(Doubler().visit(ast.parse("def f(a=2): return a + 1\nprint(f(), 'ab')"))), "<tree>", "exec"))

for value in (-3, -(10**30), -0.0, float("nan"), 1 - 2j, "😀", (1, (None, ...)), frozenset({1}), [1]):
    run(ast.Constant(value))
run(ast.BinOp(ast.Constant(-2), ast.Pow(), ast.Constant(2)))

one = ast.Constant(1)
run(ast.Name("x", ast.Store()))
run(ast.Name("None"))
run(ast.Name(1))
run(ast.BoolOp(ast.And(), [one]))
run(ast.List([None]))
run(ast.List((one,)))
run(ast.Dict([one], []))
run(ast.Compare(one, [ast.Lt()], []))
run(ast.UnaryOp(None, one))
run(ast.Await(None))
run(ast.Yield())
run(ast.Assign([one], one), "exec")
run(ast.If(one, [], []), "exec")

# Any string may be a name in a tree, and stays one.
for name in ("a-b", "x);throw(1", "'\"\\\n*/`${"):
    parameters = ast.arguments(args=[ast.arg(name)])
    run(ast.Call(ast.Lambda(parameters, ast.Name(name)), keywords=[ast.keyword(name, one)]))
    run(ast.Call(ast.Lambda(parameters, ast.Call(ast.Lambda(ast.arguments(), ast.Name(name)))), [one]))
    tree = ast.parse("class N:\n    N = 1\n    def N(self, N=2):\n        self.N = N\n        return self.N\nfor _ in range(3000): result = N().N()")
    for node in ast.walk(tree):
        for field in ("id", "name", "arg", "attr"):
            if getattr(node, field, None) == "N":
                setattr(node, field, name)
    namespace = {}
    exec(compile(tree, "<tree>", "exec"), namespace)
    print(namespace["result"], namespace[name].__name__ == name)

for tree, mode in ((ast.Expression(ast.Constant(1)), "eval"), (ast.parse("1"), "eval"), (5, "exec")):
    try:
        compile(tree, "<tree>", mode)
    except TypeError as error:
        print(error)
