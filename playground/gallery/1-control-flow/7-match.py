"""Match."""


def obey(command):
    """Take the first case whose pattern and guard both fit."""
    match command:
        case ["quit" | "exit"]:
            return "Goodbye"
        case ["go", way] if way in ("north", "south"):
            return f"You walk {way}"
        case ["take", *things]:
            return f"You take {len(things)} things"
        case {"say": str(words)}:
            return f"You say {words!r}"
        case _:
            return "You can't"


print(obey(["go", "north"]))
print(obey(["go", "up"]))
print(obey(["take", "lamp", "key"]))
print(obey({"say": "hello", "volume": 3}))
