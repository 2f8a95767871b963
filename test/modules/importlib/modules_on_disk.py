import importlib
import importlib.resources
import importlib.util
import pathlib
import pkgutil
import runpy
import sys
import tempfile
import zipfile

sys.dont_write_bytecode = True
FILES = {
    "plant/__init__.py": "from .leaf import size",
    "plant/leaf.py": "size = 1",
    "plant/__main__.py": "result = __name__, __package__, __spec__.name",
    "plant/data.txt": "green",
    "spread/part.py": "name = __name__",
    "broken.py": "raise KeyError(1)",
    "hen.py": "import egg\nvalue = 1",
    "egg.py": "from hen import value",
}

with tempfile.TemporaryDirectory() as folder:
    root = pathlib.Path(folder)
    for name, text in FILES.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)
    sys.path.insert(0, folder)

    import plant

    print(plant.size, type(plant.__spec__).__name__, type(plant.__loader__).__name__)
    print(importlib.import_module(".leaf", "plant") is plant.leaf)
    (root / "plant/leaf.py").write_text("size = 22")
    print(importlib.reload(plant.leaf).size)
    print([module.name for module in pkgutil.iter_modules(plant.__path__)], pkgutil.get_data("plant", "data.txt"))
    print(importlib.resources.files("plant").joinpath("data.txt").read_text())
    print(runpy.run_module("plant", run_name="__main__")["result"], runpy.run_path(f"{folder}/plant/leaf.py")["size"])

    from spread import part

    print(part.name, sys.modules["spread"].__file__)

    for name in "broken", "hen", "plant.leaf.vein", "plant.root":
        try:
            importlib.import_module(name)
        except Exception as error:
            print(type(error).__name__, str(error).replace(folder, "."), name in sys.modules)

    spec = importlib.util.spec_from_file_location("loose", root / "plant/leaf.py")
    spec.loader = importlib.util.LazyLoader(spec.loader)
    loose = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(loose)
    print(loose.size, loose.__name__)

    with zipfile.ZipFile(root / "bundle.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("packed.py", "where = __file__")
    sys.path.append(f"{folder}/bundle.zip")
    import packed

    print(packed.where.replace(folder, "."))

print(importlib.util.find_spec("json.decoder").parent, importlib.util.find_spec("absent"))
print(importlib.util.find_spec("sys").origin, "decoder" in [m.name for m in pkgutil.iter_modules(__import__("json").__path__)])
