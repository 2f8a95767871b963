"""A base for list-like classes."""
from collections import UserList
