#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

/// Adaptive contrast enhancement. Model-defined: a tone curve from the last field's histogram, with
/// its slope limited, plus a lift of the dark levels, faded in field by field.
class Ace {
 public:
  /// Counts a picture line into the histogram, and corrects it.
  void enhance(std::vector<std::uint8_t>& active, const Registers& registers);
  void end_field(const Registers& registers);

 private:
  static constexpr int bins = 32;
  static constexpr int bin_width = 256 / bins;

  std::array<int, bins> histogram_{};
  std::array<int, 256> correction_{};  ///< For each luma code, with 8 fraction bits.
};

}  // namespace advsim::sdp
