"""Parses, searches, splits and rewrites a generated server log with regular expressions."""
import re

ENTRY = re.compile(
    r"""(?P<host>\d{1,3}(?:\.\d{1,3}){3}) \s (?P<user>\S+) \s \[(?P<time>[^\]]+)\] \s
        "(?P<method>GET|POST|PUT) \s (?P<path>[^\s?]+) (?:\?(?P<query>\S*))?" \s (?P<status>\d{3}) \s (?P<note>.*)$""",
    re.VERBOSE,
)
TOKEN = re.compile(r"(?P<number>\d+(?:\.\d+)?)|(?P<word>[A-Za-z_]\w*)|(?P<space>\s+)|(?P<mark>.)")
WORDS = "cache miss retry Timeout upstream slow ok ok the the userName requestId".split()


def make_line(n):
    user = f"{WORDS[n % 5]}{n % 97}@example.org" if n % 3 else "-"
    query = f"?page={n % 40}&sort={WORDS[n % 7]}" if n % 4 == 0 else ""
    note = " ".join(WORDS[n * k % len(WORDS)] for k in range(1, 6))
    request = f"{('GET', 'POST', 'GET', 'PUT')[n % 4]} /api/v{n % 3}/items/{n * 31 % 1000}{query}"
    time = f"2024-{n % 12 + 1:02}-{n % 28 + 1:02} {n % 24:02}:{n % 60:02}"
    return f'10.{n % 256}.{n * 7 % 256}.{n % 13} {user} [{time}] "{request}" {200 + n % 7 // 5 * 204} {note}'


def main():
    lines = [make_line(n) for n in range(60000)]
    routes, parameters = {}, 0
    for line in lines:
        entry = ENTRY.match(line)
        route = entry["method"], re.sub(r"/\d+", "/:id", entry.group("path"))
        routes[route] = routes.get(route, 0) + (entry["status"] != "200")
        parameters += len(re.findall(r"(\w+)=([^&]*)", entry["query"] or ""))
    print(sorted(routes.items())[:3], parameters)

    text = "\n".join(lines)
    print(len(set(re.findall(r"[\w.]+@[\w.]+\.\w+", text))), len(re.findall(r"(?i)\btimeout\b", text)))
    print(len(re.findall(r"\b(\w+) \1\b", text)), len(re.findall(r"^10\.1\d\..*ok$", text, re.MULTILINE)))
    text, dates = re.subn(r"(\d{4})-(\d\d)-(\d\d)", r"\3/\2/\1", text)
    text = re.sub(r"(?<=[a-z])[A-Z]", lambda match: "_" + match.group().lower(), text)
    print(dates, len(text), len(re.split(r"[\s/]+", text)))

    kinds = {}
    for token in TOKEN.finditer(text, 0, 2_000_000):
        kinds[token.lastgroup] = kinds.get(token.lastgroup, 0) + token.end() - token.start()
    print(kinds)


main()
