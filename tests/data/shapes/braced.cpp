#include <array>
constexpr std::array<int, 2 * 2> pi{{2, 0, 3, 1}};
int first() { return pi.at(0); }
