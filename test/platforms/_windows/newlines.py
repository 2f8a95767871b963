import csv, io, sys

print(repr(input()), repr(sys.stdin.readline()), repr(sys.stdin.buffer.mode))
for newline in [None, '', '\n', '\r']:
    for encoding in ['utf-8', 'latin-1']:
        with open('text', 'w', newline=newline, encoding=encoding) as file:
            file.write('a\n')
            print('é', file=file)
        with open('text', 'rb') as file:
            print(file.read())
with open('table', 'w', newline='') as file:
    csv.writer(file).writerow([1, 2])
with open('table', 'rb') as raw, open('table') as text:
    print(raw.read(), repr(text.read()))
memory = io.StringIO(newline=None)
print('a', file=memory)
print(repr(memory.getvalue()), flush=True)
sys.stdout.buffer.write(b'bytes\n')
sys.stdout.reconfigure(newline='\n')
print('bare')
