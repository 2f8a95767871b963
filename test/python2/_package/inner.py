half = 3 / 2
