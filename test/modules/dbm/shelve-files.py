import dbm
import os
import shelve
import tempfile

with tempfile.TemporaryDirectory() as folder:
    path = os.path.join(folder, "store")
    print(dbm.whichdb(path))
    with shelve.open(path) as shelf:
        shelf.update({"é'": [1, 2], "gone": 0, "changed": 1})
        del shelf["gone"]
        shelf["changed"] = {"to": 2}
    with shelve.open(path, "r") as shelf:
        print(sorted(shelf.items()), "gone" in shelf)
        try:
            shelf["new"] = 1
        except dbm.error:
            print("read-only")
    with dbm.open(path, "n") as database:
        database["key"] = "value"
        print(database.keys(), database[b"key"], database.get("other"))
