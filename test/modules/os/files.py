import glob, os, pathlib, shutil, stat, tempfile


def fails(action, *args):
    try:
        action(*args)
    except (OSError, TypeError, ValueError) as error:
        print(type(error).__name__, error)


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    os.makedirs("a/b")
    pathlib.Path("a/b/é.txt").write_text("four")
    os.symlink("b/é.txt", "a/link")
    shutil.copytree("a", "c", symlinks=True)
    print(sorted(glob.glob("**/*", recursive=True)), os.listdir(b"a/b"), os.readlink("c/link"))
    print([(top, sorted(folders), files) for top, folders, files in os.walk("c")])
    print(sorted((e.path, e.is_dir(), e.is_file(), e.is_symlink()) for e in os.scandir("a")))
    os.chmod("a/link", 0o640)
    os.utime("a/link", (1, 1_000_000_000.123456))
    status = os.stat("a/link")
    print(stat.filemode(status.st_mode), status.st_size, status[8], status.st_mtime_ns // 10**6, len(status))
    print(os.access("a", os.R_OK), os.access("none", os.F_OK), os.path.samefile("a/link", "a/b/é.txt"))
    fails(os.mkdir, "a")
    fails(os.rmdir, "a")
    fails(os.rename, "none", "other")
    fails(os.listdir, "a/link")
    fails(os.stat, pathlib.Path("none"))
    fails(os.stat, 1.5)
    fails(os.stat, "a\0")
    fails(open, "a")
    shutil.move("c", "d")
    shutil.rmtree("a")
    print(os.listdir())
    os.chdir("..")
print(os.path.exists(folder))
