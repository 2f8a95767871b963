"""If, elif and else."""

# Conditions are tried in order. Only the first true one counts.
degrees = int(input("How warm is it, in degrees? "))

if degrees < 0:
    advice = "Wear everything."
elif degrees < 15:
    advice = "Take a coat."
elif degrees < 28:
    advice = "A shirt will do."
else:
    advice = "Find some shade."

print(advice)
