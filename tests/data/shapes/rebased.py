pi = [3, 1, 4, 2]
pi = [x - 1 for x in pi]
