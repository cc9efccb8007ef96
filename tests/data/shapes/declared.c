#define N (1 << 2)
static const unsigned char pi[N] = {2, 0, (unsigned char)3, 1};
