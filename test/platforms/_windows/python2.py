import os

print repr(raw_input()), os.name
with open('text', 'w') as file:
    file.write('a\nb\n\xe9\n')
print repr(open('text', 'rb').read()), open('text').readlines()
file = open('text')
print [file.read(2), file.read(3), file.read()]
print '\xc3\xa9'
