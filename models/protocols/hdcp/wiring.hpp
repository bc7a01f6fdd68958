#pragma once

#include <array>
#include <cstdint>

// The wiring of the HDCP 1.4 block module and output function. Each of the registers B and K has
// three parts of 28 bits: x, y and z.

namespace advsim::hdcp::wiring {

/// Box g maps bits g, g + 7, g + 14 and g + 21 of x to the same bits of z. The hex digits are its
/// results for the inputs 0 to 15, from the left.
using SBoxes = std::array<std::uint64_t, 7>;

// clang-format off
inline constexpr SBoxes b_boxes{
    0xC930B5D624E78F1A, 0x38E152BDA4976FC0, 0x741ABDE3CF602895, 0x6314ACF25EB8970D,
    0x36FC419258A7BD0E, 0xBE6852C714F3AD90, 0x1B7425C9D68FE03A};
inline constexpr SBoxes k_boxes{
    0x8E5930C61BF247AD, 0x164F83B5A09C7DE2, 0xDB86742F1CE0A395, 0x0EB7C32DF4819A56,
    0xC7F8BE146A3509D2, 0x1C72834EB50FD6A9, 0xA7610E3DC9B2F548};

// A bit of a register is its part's first bit plus its place in the part.
inline constexpr int x = 0;
inline constexpr int y = 28;
inline constexpr int z = 56;

/// With p the parity of the inputs, output n is p ^ input n, and the last is p itself. It goes to
/// bit `first_output` + 4 n. In B it also takes bit `first_key` + n of Ky, if that is not -1.
struct Network {
  std::array<int, 7> inputs;
  int first_output;
  int first_key;
};

inline constexpr std::array<Network, 8> networks{{
    {{z + 0, z + 1, z + 2, z + 3, z + 4, z + 5, z + 6}, x + 0, 0},
    {{z + 7, z + 8, z + 9, y + 0, y + 1, y + 2, y + 12}, y + 0, -1},
    {{z + 10, z + 11, z + 12, y + 3, y + 4, y + 5, y + 13}, y + 1, -1},
    {{z + 13, z + 14, z + 15, y + 6, y + 7, y + 8, y + 14}, y + 2, -1},
    {{z + 16, z + 17, z + 18, y + 9, y + 10, y + 11, y + 15}, y + 3, -1},
    {{y + 16, y + 17, y + 18, y + 19, z + 19, z + 20, z + 21}, x + 1, 7},
    {{y + 20, y + 21, y + 22, y + 23, z + 22, z + 23, z + 24}, x + 2, 14},
    {{y + 24, y + 25, y + 26, y + 27, z + 25, z + 26, z + 27}, x + 3, 21},
}};

/// A bit of the output: seven products of a Bz and a Kz bit, XORed with a By and a Ky bit.
struct OutputBit {
  std::array<int, 7> bz;
  std::array<int, 7> kz;
  int by;
  int ky;
};

inline constexpr std::array<OutputBit, 24> output_bits{{
    {{17, 26, 22, 27, 21, 18,  2}, { 3,  6,  0,  9,  4, 22,  5},  5, 10},
    {{ 5, 20, 15, 24,  2, 25,  0}, {20, 18,  7, 23, 15,  5,  3}, 16, 25},
    {{22,  5, 14, 16, 25, 17, 20}, { 7, 19,  2, 10, 22,  4, 13}, 11, 21},
    {{19,  3, 15, 11, 21, 16, 27}, { 6, 14,  9,  8, 17, 18, 12},  1, 24},
    {{19,  6, 17, 18, 22,  7,  9}, {25,  6,  5,  2, 10, 15, 21}, 12,  8},
    {{ 3,  7,  4,  8, 16,  6,  5}, {27, 14,  2,  4, 24, 19,  1}, 17, 12},
    {{ 8, 21, 27,  2, 11, 24, 12}, {17, 26,  4, 16, 27,  7, 22},  3, 11},
    {{ 9,  5,  7,  4,  8, 13,  3}, { 9, 10, 19, 11,  7,  6,  8}, 15, 23},
    {{26, 13, 23, 10, 11,  7, 15}, {13, 12, 18, 24, 15, 23,  7}, 19, 16},
    {{ 1,  0, 19, 11, 13, 16, 24}, { 0,  5, 20, 25,  1, 24,  9}, 18, 27},
    {{26, 13,  9, 14, 10,  4,  1}, {14, 23, 27, 25, 17, 19,  1},  2, 22},
    {{21, 15,  5,  3, 13, 25, 16}, { 6, 21, 17, 15, 26, 11, 16}, 27,  7},
    {{20,  7, 18, 12, 17,  1, 16}, {11, 22, 20,  0, 26, 23, 17},  0,  2},
    {{14, 23,  1, 12, 24,  6, 18}, { 8,  4,  3, 14, 20, 26, 23},  9, 15},
    {{19,  6, 21, 25, 23,  1, 10}, {19,  0, 18,  2, 13,  8, 24},  8, 14},
    {{ 3,  0, 27, 23, 19,  8,  4}, {16, 21, 24, 25, 12, 27, 15},  7, 18},
    {{ 6,  5, 14, 22, 24, 18,  2}, { 3,  5,  8, 25,  7, 27,  2}, 21, 26},
    {{ 3,  4,  2,  6, 22, 14, 12}, {11, 14, 23, 17, 22, 13, 19}, 26,  4},
    {{25, 21, 19,  9, 10, 15, 13}, { 1, 16, 14, 11, 12,  6, 10}, 22, 19},
    {{23, 11, 10, 20,  1, 12, 14}, {21,  1, 10, 20, 18, 26,  9},  4, 13},
    {{11, 26, 20, 17,  8, 23,  0}, {20, 21,  9, 25, 12,  3, 15}, 24,  0},
    {{ 9, 17, 26,  4, 27,  0, 15}, {18, 12, 21, 27,  1, 16, 24},  6, 20},
    {{22, 12,  2, 10,  7, 20, 25}, {13,  0,  3, 16, 22, 11, 26}, 13,  9},
    {{27, 24, 26,  8,  0,  9, 18}, { 2,  0, 13,  5,  4,  8, 10}, 23,  3},
}};
// clang-format on

}  // namespace advsim::hdcp::wiring
