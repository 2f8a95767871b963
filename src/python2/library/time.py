"""Clocks and dates."""
from time import *

clock = process_time
accept2dyear = 1
