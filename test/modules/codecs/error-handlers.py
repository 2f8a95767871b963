def show(function, *args, **kwargs):
    try:
        print(ascii(function(*args, **kwargs)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


for errors in "strict", "replace", "backslashreplace", "surrogateescape", "surrogatepass":
    for encoding in "utf-8", "utf-16-be", "utf-32-le", "ascii", "cp1252":
        show("é\udc80😀".encode, encoding, errors)
        show(b"\xed\xb2\x80\x9d".decode, encoding, errors)
        show(b"\xdc\x80\x00".decode, encoding, errors)
show("é€".encode, "ascii", "namereplace")
show("é€".encode, "ascii", "xmlcharrefreplace")
