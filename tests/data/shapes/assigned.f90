integer :: pi(4)
pi = [3, 1, 4, 2]
