import inner
sibling = inner.__name__, inner.half
