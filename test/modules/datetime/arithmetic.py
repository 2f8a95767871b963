import calendar
import pickle
from datetime import *


def show(*actions):
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(repr(error))


moment = datetime(2024, 2, 28, 23, 59, 59, 999999)
print(moment + timedelta.resolution, moment - timedelta(weeks=60, hours=1.5), moment - datetime.min, moment.replace(day=29))
print(date(2021, 1, 3).isocalendar(), date.fromisocalendar(2020, 53, 7), date.fromordinal(730120), date.max.toordinal())
span = timedelta(days=-1, seconds=5, microseconds=2.5)
print(span, repr(span), abs(span), span * 2.5, span / 7, span // timedelta(hours=5), span % timedelta(hours=5), span.total_seconds())
print(calendar.month(2024, 2), calendar.timegm(moment.timetuple()))
print(all(pickle.loads(pickle.dumps(value)) == value for value in (moment, moment.date(), time(1, tzinfo=UTC), span)))
show(lambda: date(2023, 2, 29), lambda: date.max + timedelta(1), lambda: time(24), lambda: timedelta(10**9), lambda: date(1))
