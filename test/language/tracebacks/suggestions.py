class Account:
    def __init__(self): self.balance = self._limit = 0
    def forgot_self(self): return balance
    def private(self): return self.limit
def local(amount): return amuont
errors = []
for action in (Account().forgot_self, Account().private, lambda: Account().limit, lambda: local(1), lambda: pirnt, lambda: math, lambda: [].apend):
    try: action()
    except Exception as error: errors.append(error)
raise ExceptionGroup('typos', errors)
