import io
import re
import unittest
from unittest import mock


class Arithmetic(unittest.TestCase):
    def test_equal(self):
        self.assertEqual([1, 2], [1, 3])

    def test_raises(self):
        with self.assertRaisesRegex(ZeroDivisionError, "zero"), self.assertNoLogs():
            1 / 0

    def test_parts(self):
        for n in range(2):
            with self.subTest(n=n):
                self.assertLess(n, 1)

    @unittest.skip("not today")
    def test_skipped(self):
        raise AssertionError

    @mock.patch("re.escape", autospec=True, return_value="patched")
    def test_patched(self, escape):
        self.assertEqual(re.escape("a"), "patched")
        escape.assert_called_once_with("a")


class Waiting(unittest.IsolatedAsyncioTestCase):
    async def test_await(self):
        self.assertEqual(await mock.AsyncMock(return_value=4)(), 4)


report = io.StringIO()
unittest.main(exit=False, testRunner=unittest.TextTestRunner(report, verbosity=2))
print(re.sub(r" in [\d.]+s", "", report.getvalue().replace(__file__, "runner.py")))
