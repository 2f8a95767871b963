import json, sys

print json.dumps([2**70, -2**70, 5L])
json.dump({2**70: [2**70, 5L, 'a', {u'b': 1.5}]}, sys.stdout)
print
