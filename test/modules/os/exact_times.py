import os
import tempfile

with tempfile.NamedTemporaryFile() as file:
    times = [(1_790_000_000_000_000 + i * 7919) * 1000 for i in range(500)] + [0, -1_000_000_000, -1_500_001_000]
    wrong = []
    for time in times:
        os.utime(file.name, ns=(time, time))
        if os.stat(file.name).st_mtime_ns != time:
            wrong.append(time)
    print(wrong)
