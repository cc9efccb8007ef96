#include <array>
constexpr auto pi = std::array<unsigned short, 4>({2, 0, 3, 1});
