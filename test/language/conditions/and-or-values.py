def say(value):
    print('evaluated', value)
    return value


print(0 or '' or [] or None, 1 and 'a' and [2], 0.0 and 1, () or 0 or 3, None and 1 or 2)
print(say(0) and say(1) or say(2) and say('') or say(3))
class Counted:
    def __init__(self, v): self.v = v
    def __bool__(self):
        print('asked', self.v)
        return self.v
    def __repr__(self): return f'Counted({self.v})'
print(Counted(False) or Counted(True) or Counted(False))
if Counted(False) and Counted(True) or Counted(True): print('yes')
if not (Counted(True) or Counted(False)): print('no')
