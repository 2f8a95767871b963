"""A base for string-like classes."""
from collections import UserString
