const int pi[2][2] = {{2, 0}, {3, 1}};
