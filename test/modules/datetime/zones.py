from datetime import *


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


class Seasonal(tzinfo):
    def utcoffset(self, moment):
        return timedelta(hours=1) + self.dst(moment)

    def dst(self, moment):
        return timedelta(hours=4 <= moment.month <= 9)


zone = Seasonal()
winter, summer = datetime(2024, 1, 1, tzinfo=zone), datetime(2024, 7, 1, tzinfo=zone)
utc = summer.astimezone(UTC)
print(summer - winter, utc - winter, utc, utc == summer, hash(utc) == hash(summer), utc.astimezone(zone), summer.timestamp())
print(datetime.fromtimestamp(-0.5, UTC), timezone(-timedelta(minutes=90)), summer.utctimetuple()[:4], summer.timetuple().tm_isdst)
print(datetime.fromtimestamp(1e9).timestamp(), datetime.fromtimestamp(1e9).astimezone(UTC))
show(summer.tzname, lambda: summer < datetime.min, lambda: summer == datetime.min, lambda: timezone(timedelta(1)))
