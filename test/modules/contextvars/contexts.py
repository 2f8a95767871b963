import contextvars

level = contextvars.ContextVar("level", default=0)
bare = contextvars.ContextVar("bare")
token = level.set(1)
context = contextvars.copy_context()
context.run(level.set, 2)
print(level.get(), context[level], len(context), bare in context, bare.get("fallback"), token.old_value)
level.reset(token)
print(level.get())
for action in (lambda: level.reset(token), bare.get, lambda: context.run(context.run, int), lambda: context[1]):
    try:
        action()
    except Exception as error:
        print(type(error).__name__)
