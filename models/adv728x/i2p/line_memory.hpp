#pragma once

#include <array>
#include <cstdint>

namespace advsim {

/// One line, with its first and last pixels repeated outwards so that a search can run past them.
struct LineMemory {
  static constexpr int pixels = 720;
  static constexpr int bytes = 2 * pixels;
  static constexpr int margin = 32;  ///< Pixels at each end.

  std::array<std::uint8_t, 2 * (pixels + 2 * margin)> cbycry{};
  std::array<std::uint8_t, pixels + 2 * margin> luma{};

  /// Of pixel 0.
  const std::uint8_t* first_byte() const { return cbycry.data() + 2 * margin; }
  const std::uint8_t* first_luma() const { return luma.data() + margin; }

  /// Takes `bytes` bytes of Cb Y Cr Y.
  void load(const std::uint8_t* line);
};

}  // namespace advsim
