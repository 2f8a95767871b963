import base64
import binascii

data = b"\x00\xffBinary = text? \n"
for encode, decode in (
    (base64.b64encode, base64.b64decode),
    (base64.b32encode, base64.b32decode),
    (base64.b85encode, base64.b85decode),
    (binascii.hexlify, binascii.unhexlify),
    (binascii.b2a_uu, binascii.a2b_uu),
    (binascii.b2a_qp, binascii.a2b_qp),
):
    print(encode(data), decode(encode(data)) == data)
print(binascii.crc32(data), binascii.crc_hqx(data, 0), binascii.a2b_base64("Y W\nJj"))

for attempt in (
    lambda: base64.b64decode("YWJ"),
    lambda: base64.b64decode("YWJjZ"),
    lambda: base64.b64decode("Y WJj", validate=True),
    lambda: binascii.unhexlify("abc"),
    lambda: binascii.unhexlify("é"),
):
    try:
        attempt()
    except ValueError as error:
        print(repr(error))
