exec('if n < 0: pass\n' + ''.join(f'elif n == {i}: print({i})\n' for i in range(900)) + 'else: print("none")', {'n': 800})
exec('match 3000:\n' + ''.join(f'    case {i}: print({i})\n' for i in range(5000)))

branches = ''.join(f'    elif n == {i}: continue\n' for i in range(3, 100))
exec(f'for n in (5, 200, 1, 0, 200):\n    if n == 0: break\n    elif n == 1: print("one")\n{branches}    else: print(n)')
