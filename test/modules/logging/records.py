import logging
import logging.config
import logging.handlers
import os
import queue
import sys
import tempfile

logging.basicConfig(stream=sys.stdout, level="INFO", format="%(levelname)s %(name)s %(funcName)s:%(lineno)d %(message)s")
log = logging.getLogger("shop.orders")


def note(text):
    log.warning(text, stacklevel=2)


def work():
    log.debug("hidden")
    log.info("%d items for %s", 3, "Ann")
    note("blames the caller")


work()
logging.captureWarnings(True)

logging.config.dictConfig(
    {
        "version": 1,
        "formatters": {"brief": {"format": "{threadName} {module} {message}", "style": "{"}},
        "handlers": {"out": {"class": "logging.StreamHandler", "stream": "ext://sys.stdout", "formatter": "brief"}},
        "loggers": {"audit": {"handlers": ["out"], "propagate": False}},
    }
)
logging.getLogger("audit").error("configured")

records = queue.Queue()
queued = logging.Logger("queued")
queued.addHandler(logging.handlers.QueueHandler(records))
try:
    1 / 0
except ZeroDivisionError:
    queued.exception("failed")
lines = records.get_nowait().getMessage().splitlines()
print(lines[:2], lines[3:])

with tempfile.TemporaryDirectory() as folder:
    handler = logging.handlers.RotatingFileHandler(os.path.join(folder, "log"), maxBytes=20, backupCount=2)
    rotating = logging.Logger("rotating")
    rotating.addHandler(handler)
    for n in range(10):
        rotating.error("entry %d", n)
    handler.close()
    print(sorted(os.listdir(folder)))
