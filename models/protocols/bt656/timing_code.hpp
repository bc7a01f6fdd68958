#pragma once

#include <bitset>
#include <cstdint>
#include <optional>

namespace advsim {

/// The last byte, XY, of a BT.656 timing code FF 00 00 XY.
struct TimingCode {
  static constexpr int size = 4;

  bool field = false;     ///< F: set in the even field.
  bool blanking = false;  ///< V.
  bool eav = false;       ///< H: clear in SAV.

  /// With the four protection bits.
  constexpr std::uint8_t xy() const {
    const int f = field ? 1 : 0;
    const int v = blanking ? 1 : 0;
    const int h = eav ? 1 : 0;
    return static_cast<std::uint8_t>(0x80 | f << 6 | v << 5 | h << 4 | (v ^ h) << 3 | (f ^ h) << 2 |
                                     (f ^ v) << 1 | (f ^ v ^ h));
  }

  /// EAV and SAV alternate, and F and V change only at an EAV.
  constexpr bool follows(TimingCode last) const {
    return eav != last.eav && (eav || (field == last.field && blanking == last.blanking));
  }
};

/// The eight codes differ in at least four bits, so at most one is this near.
inline std::optional<TimingCode> code_within_one_bit(std::uint8_t xy) {
  for (int fvh = 0; fvh < 8; ++fvh) {
    const TimingCode code{(fvh & 4) != 0, (fvh & 2) != 0, (fvh & 1) != 0};
    if (std::bitset<8>(code.xy() ^ xy).count() <= 1) return code;
  }
  return std::nullopt;
}

}  // namespace advsim
