#pragma once

#include <cstdint>
#include <vector>

namespace advsim::test {

struct AncillaryPacket {
  int did = 0;   ///< Without parity.
  int sdid = 0;  ///< Without parity.
  int user_words = 0;
  int service = 0;
  int line = 0;
  bool even_field = false;
  int teletext_type = 0;
  std::vector<std::uint8_t> framing_code;
  std::vector<std::uint8_t> data;
};

/// How ADF_MODE and DUPLICATE_ADF were set.
struct AncillaryLayout {
  bool nibbles = true;
  bool duplicated = false;
};

/// Reads the VDP packet at the start of `bytes`, as a host would. Throws std::runtime_error for a
/// wrong flag, parity, pad, length or checksum.
AncillaryPacket parse_ancillary(const std::vector<std::uint8_t>& bytes,
                                AncillaryLayout layout = {});

}  // namespace advsim::test
