"""Unit tests, with the old names of the assertions."""
from unittest import *

for _old, _new in dict(
        assert_='assertTrue', failUnless='assertTrue', failIf='assertFalse', assertEquals='assertEqual',
        failUnlessEqual='assertEqual', assertNotEquals='assertNotEqual', failIfEqual='assertNotEqual',
        assertAlmostEquals='assertAlmostEqual', assertNotAlmostEquals='assertNotAlmostEqual',
        failUnlessAlmostEqual='assertAlmostEqual', failUnlessRaises='assertRaises', assertItemsEqual='assertCountEqual',
        assertRaisesRegexp='assertRaisesRegex', assertRegexpMatches='assertRegex',
        assertNotRegexpMatches='assertNotRegex').items():
    setattr(TestCase, _old, getattr(TestCase, _new))

makeSuite = defaultTestLoader.loadTestsFromTestCase
