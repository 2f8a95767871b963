import doctest, unittest, StringIO
def halve(n):
    """
    >>> print halve(3),
    1
    >>> halve(2 ** 70)
    590295810358705651712L
    >>> halve(1) % 0
    Traceback (most recent call last):
    ZeroDivisionError: integer division or modulo by zero
    """
    return n / 2
print doctest.testmod()
class Case(unittest.TestCase):
    def test_halve(self):
        self.assertEquals(halve(3), 1)
        self.assertRaises(TypeError, halve, 'a')
        with self.assertRaises(IOError):
            open('/no/such/file')
    def test_failure(self):
        self.failUnless(False)
result = unittest.TextTestRunner(StringIO.StringIO()).run(unittest.makeSuite(Case))
print result.testsRun, len(result.failures), len(result.errors)
