from datetime import *


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


for text in "2024-03-01", "20240301T1230", "2024-W09-5 12:30:45.123Z", "2024-03-01T12:30:45,5-03:30", "2024-3-1", "2024-03-01T25":
    show(lambda: datetime.fromisoformat(text))
moment = datetime(2024, 3, 1, 9, 5, 7, 1200, timezone(timedelta(hours=5, minutes=45), "50%d"))
print(moment, moment.ctime(), moment.isoformat("_", "milliseconds"), moment.timetz().isoformat("minutes"))
print(f"{moment:%Y-%m-%d %H:%M:%S.%f %z %:z %Z %%z}", moment.strftime("%a %d %B, day %j, %I %p"), f"{moment.date():%H%z}")
show(lambda: datetime.strptime("1 Mar 2024 +0100", "%d %b %Y %z"), lambda: datetime.strptime("x", "%Y"))
