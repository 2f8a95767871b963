"""Lists the commonest words of its input: `voom examples/word_count.py < README.md`."""
import re
import sys
from collections import Counter

counts = Counter(word for line in sys.stdin for word in re.findall(r"[^\W\d]+", line.lower()))
for word, count in counts.most_common(10):
    print(f"{count:>6}  {word}")
