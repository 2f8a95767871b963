"""A tokenizer, a parser, a formatter and a tree-walking interpreter for a small scripting language."""
import operator

KEYWORDS = frozenset({"let", "fn", "if", "else", "while", "return"})
PRECEDENCE = {"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, ">": 4, "<=": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6}
OPERATIONS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv, "%": operator.mod,
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge,
}


class ScriptError(Exception):
    pass


class Token:
    def __init__(self, kind, text, line):
        self.kind = kind
        self.text = text
        self.line = line


def tokenize(source):
    position, line = 0, 1
    while position < len(source):
        char = source[position]
        start = position
        position += 1
        if char.isspace():
            line += char == "\n"
        elif char == "#":
            position = source.index("\n", position)
        elif char.isalnum() or char == "_":
            while position < len(source) and (source[position].isalnum() or source[position] == "_"):
                position += 1
            word = source[start:position]
            yield Token("number" if word.isdigit() else word if word in KEYWORDS else "name", word, line)
        elif char == '"':
            position = source.index('"', position) + 1
            yield Token("string", source[start + 1 : position - 1], line)
        elif source[start : start + 2] in PRECEDENCE or char in "+-*/%<>=(){}[],;":
            if source[start : start + 2] in PRECEDENCE:
                position = start + 2
            yield Token(source[start:position], source[start:position], line)
        else:
            raise ScriptError(f"line {line}: unexpected {char!r}")
    yield Token("end", "", line)


class Scope:
    def __init__(self, values, parent=None):
        self.values = values
        self.parent = parent

    def owner(self, name):
        scope = self
        while scope is not None:
            if name in scope.values:
                return scope.values
            scope = scope.parent
        raise ScriptError(f"{name} is not defined")


class Returned(Exception):
    def __init__(self, value):
        self.value = value


class Literal:
    def __init__(self, value):
        self.value = value

    def __str__(self):
        return f'"{self.value}"' if isinstance(self.value, str) else str(self.value)

    def evaluate(self, scope):
        return self.value


class Name:
    def __init__(self, name):
        self.name = name

    def __str__(self):
        return self.name

    def evaluate(self, scope):
        return scope.owner(self.name)[self.name]

    def assign(self, scope, value):
        scope.owner(self.name)[self.name] = value


class Index:
    def __init__(self, target, index):
        self.target, self.index = target, index

    def __str__(self):
        return f"{self.target}[{self.index}]"

    def evaluate(self, scope):
        return self.target.evaluate(scope)[self.index.evaluate(scope)]

    def assign(self, scope, value):
        self.target.evaluate(scope)[self.index.evaluate(scope)] = value


class ListOf:
    def __init__(self, items):
        self.items = items

    def __str__(self):
        return "[%s]" % ", ".join(map(str, self.items))

    def evaluate(self, scope):
        return [item.evaluate(scope) for item in self.items]


class Binary:
    def __init__(self, symbol, left, right):
        self.symbol, self.left, self.right = symbol, left, right

    def __str__(self):
        return f"({self.left} {self.symbol} {self.right})"

    def evaluate(self, scope):
        left = self.left.evaluate(scope)
        if self.symbol == "&&":
            return left and self.right.evaluate(scope)
        if self.symbol == "||":
            return left or self.right.evaluate(scope)
        return OPERATIONS[self.symbol](left, self.right.evaluate(scope))


class Call:
    def __init__(self, callee, arguments):
        self.callee, self.arguments = callee, arguments

    def __str__(self):
        return "{}({})".format(self.callee, ", ".join(str(argument) for argument in self.arguments))

    def evaluate(self, scope):
        return self.callee.evaluate(scope)(*[argument.evaluate(scope) for argument in self.arguments])


class Function:
    def __init__(self, parameters, body):
        self.parameters, self.body = parameters, body

    def __str__(self):
        return f"fn({', '.join(self.parameters)}) {show_block(self.body)}"

    def evaluate(self, scope):
        def closure(*arguments):
            try:
                return Executor(Scope(dict(zip(self.parameters, arguments)), scope)).run(self.body)
            except Returned as returned:
                return returned.value

        return closure


def show_block(statements):
    layouts = {"let": "let {} = {};", "assign": "{} = {};", "return": "return {};", "evaluate": "{};",
               "while": "while {} {}", "if": "if {} {} else {}"}
    lines = []
    for kind, *parts in statements:
        text = layouts[kind].format(*(show_block(part) if isinstance(part, list) else part for part in parts))
        lines += ["  " + line for line in text.splitlines()]
    return "\n".join(["{", *lines, "}"])


class Executor:
    """Runs statements, which are tuples. A block's value is that of its last statement."""

    def __init__(self, scope):
        self.scope = scope

    def run(self, statements):
        result = None
        for kind, *parts in statements:
            result = getattr(self, "run_" + kind)(*parts)
        return result

    def run_let(self, name, value):
        self.scope.values[name] = value.evaluate(self.scope)

    def run_assign(self, target, value):
        target.assign(self.scope, value.evaluate(self.scope))

    def run_evaluate(self, value):
        return value.evaluate(self.scope)

    def run_return(self, value):
        raise Returned(value.evaluate(self.scope))

    def run_if(self, test, body, otherwise):
        return self.run(body if test.evaluate(self.scope) else otherwise)

    def run_while(self, test, body):
        while test.evaluate(self.scope):
            self.run(body)


class Parser:
    def __init__(self, source):
        self.tokens = tokenize(source)
        self.token = next(self.tokens)

    def accept(self, kind):
        if self.token.kind != kind:
            return None
        token, self.token = self.token, next(self.tokens, None)
        return token

    def expect(self, kind):
        token = self.accept(kind)
        if token is None:
            raise ScriptError(f"line {self.token.line}: expected {kind}, found {self.token.text!r}")
        return token

    def separated(self, parse_item, closer):
        items = []
        while not self.accept(closer):
            if items:
                self.expect(",")
            items.append(parse_item())
        return items

    def block(self):
        self.expect("{")
        statements = []
        while not self.accept("}"):
            statements.append(self.statement())
        return statements

    def statement(self):
        if self.accept("while"):
            return "while", self.expression(), self.block()
        if self.accept("if"):
            return "if", self.expression(), self.block(), self.block() if self.accept("else") else []
        if self.accept("let"):
            name = self.expect("name").text
            self.expect("=")
            statement = "let", name, self.expression()
        elif self.accept("return"):
            statement = "return", self.expression()
        else:
            value = self.expression()
            statement = ("assign", value, self.expression()) if self.accept("=") else ("evaluate", value)
        self.expect(";")
        return statement

    def expression(self, minimum=1):
        left = self.postfix()
        while (precedence := PRECEDENCE.get(self.token.kind, 0)) >= minimum:
            left = Binary(self.expect(self.token.kind).text, left, self.expression(precedence + 1))
        return left

    def postfix(self):
        node = self.atom()
        while True:
            if self.accept("("):
                node = Call(node, self.separated(self.expression, ")"))
            elif self.accept("["):
                node = Index(node, self.expression())
                self.expect("]")
            else:
                return node

    def atom(self):
        if token := self.accept("number"):
            return Literal(int(token.text))
        if token := self.accept("string"):
            return Literal(token.text)
        if self.accept("["):
            return ListOf(self.separated(self.expression, "]"))
        if self.accept("fn"):
            self.expect("(")
            return Function(self.separated(lambda: self.expect("name").text, ")"), self.block())
        if self.accept("("):
            node = self.expression()
            self.expect(")")
            return node
        return Name(self.expect("name").text)


SCRIPT = """{
  let fib = fn(n) { if n < 2 { n; } else { fib(n - 1) + fib(n - 2); } };
  print("fib", fib(24));

  # Trial division, leaving at the first factor.
  let is_prime = fn(n) {
    let d = 2;
    while d * d <= n { if n % d == 0 { return 0; } d = d + 1; }
    return 1;
  };
  let each = fn(from, to, action) { while from < to { action(from); from = from + 1; } };
  let primes = [];
  each(2, 14000, fn(n) { if is_prime(n) { push(primes, n); } });
  print("primes", len(primes), primes[len(primes) - 1]);

  let generator = fn(seed) { fn() { seed = (seed * 75 + 74) % 65537; seed; }; };
  let random = generator(7);
  let items = [];
  each(0, 450, fn(i) { push(items, random()); });
  each(1, len(items), fn(i) {
    let item = items[i];
    while i > 0 && items[i - 1] > item { items[i] = items[i - 1]; i = i - 1; }
    items[i] = item;
  });
  let text = "";
  each(0, 8, fn(i) { text = text + str(items[i * 50]) + " "; });
  print("sorted", text + "...");
  missing(1);
}"""


def main():
    source = SCRIPT
    for _ in range(600):
        source = show_block(Parser(source).block())
    print(len(source), "characters,", source.count("\n") + 1, "lines after formatting")
    try:
        Executor(Scope({"print": print, "len": len, "str": str, "push": list.append})).run(Parser(source).block())
    except ScriptError as error:
        print("error:", error)


if __name__ == "__main__":
    main()
