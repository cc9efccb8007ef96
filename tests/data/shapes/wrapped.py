import numpy as np
pi = np.array([3, 1, 4, 2], dtype=np.uint8) - 1
print_me = len(pi)
