#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// TMDS characters. Bit 0 of each is sent first.

namespace advsim::hdmi {

inline constexpr int character_bits = 10;
inline constexpr std::uint32_t character_mask = 0x3FF;

/// One clock's three characters, as a TmdsRun holds them.
constexpr std::uint32_t word_of(std::uint32_t channel0, std::uint32_t channel1,
                                std::uint32_t channel2) {
  return channel0 | channel1 << character_bits | channel2 << 2 * character_bits;
}

constexpr std::uint32_t character_of(std::uint32_t word, int channel) {
  return word >> channel * character_bits & character_mask;
}

/// By (D1, D0): (VSYNC, HSYNC) on channel 0, (CTL1, CTL0) on 1 and (CTL3, CTL2) on 2.
inline constexpr std::array<std::uint32_t, 4> control_symbols{0x354, 0x0AB, 0x154, 0x2AB};

inline constexpr std::array<std::uint32_t, 16> terc4_symbols{
    0x29C, 0x263, 0x2E4, 0x2E2, 0x171, 0x11E, 0x18E, 0x13C,
    0x2CC, 0x139, 0x19C, 0x2C6, 0x28E, 0x271, 0x163, 0x2C3};

/// Values of CTL3..CTL0, with CTL0 in bit 0.
inline constexpr int video_preamble = 0b0001;
inline constexpr int island_preamble = 0b0101;

/// Lengths in clocks. A control period includes its preamble.
inline constexpr int preamble_clocks = 8;
inline constexpr int guard_band_clocks = 2;
inline constexpr int shortest_control_period = 12;

/// `syncs` has the level of HSYNC in bit 0 and that of VSYNC in bit 1.
constexpr std::uint32_t control_word(int syncs, int ctl = 0) {
  return word_of(control_symbols[syncs], control_symbols[ctl & 3], control_symbols[ctl >> 2]);
}

inline constexpr std::uint32_t video_guard_word = word_of(0x2CC, 0x133, 0x2CC);

constexpr std::uint32_t island_guard_word(int syncs) {
  return word_of(terc4_symbols[0xC | syncs], 0x133, 0x133);
}

/// For each character, its index among `symbols`, or -1.
template <std::size_t size>
constexpr std::array<std::int8_t, 1024> symbol_indices(
    const std::array<std::uint32_t, size>& symbols) {
  std::array<std::int8_t, 1024> indices{};
  for (std::int8_t& index : indices) index = -1;
  for (std::size_t i = 0; i < size; ++i) indices[symbols[i]] = static_cast<std::int8_t>(i);
  return indices;
}

inline constexpr auto control_indices = symbol_indices(control_symbols);
inline constexpr auto terc4_indices = symbol_indices(terc4_symbols);

/// The two bits of a control symbol, or -1 for any other character.
constexpr int decode_control(std::uint32_t character) { return control_indices[character]; }

/// The four bits of a TERC4 code, or -1 for any other character.
constexpr int decode_terc4(std::uint32_t character) { return terc4_indices[character]; }

/// The byte that a character stands for in a video period.
constexpr std::uint8_t decode_video(std::uint32_t character) {
  const std::uint32_t bits = (character & 0x200) != 0 ? ~character : character;
  return static_cast<std::uint8_t>(bits ^ bits << 1 ^ ((character & 0x100) != 0 ? 0 : 0xFE));
}

}  // namespace advsim::hdmi
