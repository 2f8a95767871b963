def rejects(source):
    try:
        compile(source, 'case.py', 'exec')
        print('accepted')
    except SyntaxError as error:
        print(error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset)


for source in ('break', 'continue', 'return', 'yield', 'await x', 'for x in y: pass\nelse: break', 'while 1:\n def f(): break', 'while 1:\n class C: continue', 'class C: return 1',
               'for x in y:\n try: pass\n except* E: break', 'def f():\n try: pass\n except* E: return', 'async def f():\n yield\n return 1', 'def f():\n async for x in y: pass'):
    rejects(source)
