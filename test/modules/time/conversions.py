import os, time

for instant in 0, -1.5, 951_782_400, 1_609_459_199, 10**11:
    print(time.strftime("%c|%F %j %U %W %G-%V-%u|%I%p %-d %_m %^b %y %%", time.gmtime(instant)))

for rule in "UTC0", "EST5EDT,M3.2.0,M11.1.0", "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0":
    os.environ["TZ"] = rule
    time.tzset()
    print(time.tzname, time.timezone, time.altzone, time.daylight)
    for instant in 1_710_053_999, 1_710_054_000, 1_730_611_800, 1_730_615_400, 1_720_000_000:
        local = time.localtime(instant)
        print(time.strftime("%F %T %Z %z", local), local.tm_isdst, time.mktime(local) == instant)

print(time.strptime("29 Feb 2024", "%d %b %Y"), time.asctime((1, 0, 0, 0, 0, 0, 0, 0, 0)))
for action, value in (time.sleep, -1), (time.gmtime, 1e300), (time.asctime, (1, 13) + (0,) * 7), (time.mktime, []):
    try:
        action(value)
    except (ValueError, OverflowError, TypeError) as error:
        print(type(error).__name__, error)

start = time.monotonic()
time.sleep(0.01)
print(time.monotonic() - start >= 0.01, abs(time.time_ns() / 1e9 - time.time()) < 5)
