"""Runs one module of CPython's test package and reports each event on a line of its own.

    _driver.py MODULE --reference    every test that isn't marked as CPython-only
    _driver.py MODULE FILE           the tests named in FILE, one a line
"""
import sys

MARK = "@@conformance"
channel = sys.stdout


def emit(event, name="", summary="", detail=""):
    fields = [text.encode("utf-8", "backslashreplace").hex() for text in (name, summary, detail)]
    channel.write(f"\n{MARK} {event} {' '.join(fields)}\n")
    channel.flush()


def describe(error):
    """A summary and a traceback, even where the traceback module is itself at fault."""
    try:
        summary = f"{type(error).__name__}: {error}"
    except Exception:
        summary = type(error).__name__
    try:
        import traceback

        frames = error.__traceback__
        while frames is not None and "__unittest" in frames.tb_frame.f_globals:
            frames = frames.tb_next
        return summary, "".join(traceback.format_exception(type(error), error, frames))
    except Exception as other:
        return summary, f"{summary}\n(no traceback: {other!r})"


def flatten(suite):
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from flatten(item)
        else:
            yield item


def load_tests(module_name):
    """The module's tests by name. The same id can come twice, so repeats are numbered."""
    __import__(module_name)
    loader = unittest.TestLoader()
    suite = loader.loadTestsFromModule(sys.modules[module_name])
    for message in loader.errors:
        emit("problem", "", message.strip().splitlines()[-1], message)
    tests = {}
    for test in flatten(suite):
        name = base = test.id().removeprefix(module_name + ".")
        repeat = 1
        while name in tests:
            repeat += 1
            name = f"{base}#{repeat}"
        tests[name] = test
    return tests


def run(tests):
    names = {id(test): name for name, test in tests.items()}

    class Reporter(unittest.TestResult):
        current = None

        def startTest(self, test):
            self.current = names[id(test)]
            emit("start", self.current)

        def stopTest(self, test):
            self.current = None

        def report(self, test, summary, detail=""):
            name = self.current or names.get(id(test))
            emit("fail" if name else "problem", name or "", summary, detail)

        def addSuccess(self, test, error=None):
            emit("pass", names[id(test)])

        def addError(self, test, error):
            self.report(test, *describe(error[1]))

        def addSubTest(self, test, subtest, error):
            if error is not None:
                self.addError(test, error)

        def addSkip(self, test, reason):
            self.report(test, f"a skip: {reason}")

        def addUnexpectedSuccess(self, test):
            self.report(test, "an unexpected success")

        addFailure = addError
        addExpectedFailure = addSuccess

    unittest.TestSuite(tests.values()).run(Reporter())


def as_another_python(**guards):
    """Stands in for the check by which the suite marks a test as CPython's alone."""
    return bool(guards) and not any(guards.values())


module, selection = sys.argv[1:]
del sys.argv[1:]
try:
    import unittest
    from test import support

    support.verbose = 0
    support.use_resources = []
    if selection == "--reference":
        support.check_impl_detail = as_another_python
    tests = load_tests(f"test.{module}")
except BaseException as error:
    emit("problem", "", *describe(error))
    raise SystemExit(1)

if selection != "--reference":
    with open(selection, encoding="utf-8") as file:
        wanted = set(file.read().split("\n"))
    tests = {name: test for name, test in tests.items() if name in wanted}
emit("loaded", "\n".join(tests))
run(tests)
emit("end")
