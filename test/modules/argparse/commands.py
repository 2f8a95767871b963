import argparse
import contextlib
import io

parser = argparse.ArgumentParser(
    prog="tool", description="Work with files.", formatter_class=lambda prog: argparse.HelpFormatter(prog, width=70)
)
parser.add_argument("-v", "--verbose", action="count", default=0, help="say more")
parser.add_argument("--color", action=argparse.BooleanOptionalAction)
commands = parser.add_subparsers(dest="command", required=True)
copy = commands.add_parser("copy", help="copy files")
copy.add_argument("paths", nargs="+")
copy.add_argument("--retries", type=int, default=3)

print(parser.parse_args("-vv --no-color copy a b --ret 5".split()))
print(parser.parse_known_args("copy a --other".split()))
parser.print_help()

for arguments in [], ["copy"], ["copy", "a", "--retries", "x"]:
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        try:
            parser.parse_args(arguments)
        except SystemExit as stop:
            print(stop.code, errors.getvalue().splitlines()[-1])
