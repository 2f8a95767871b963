def run():
    for i in range(4):
        try:
            try:
                if i == 0: continue
                if i == 2: break
                print('body', i)
            finally: print('inner', i)
        finally: print('outer', i)
    for i in range(2):
        try: raise KeyError(i)
        finally: continue
    while True:
        try: return 'lost'
        finally: break
    for i in range(3):
        try: break
        finally:
            if i < 1: continue
    return i
print(run())
