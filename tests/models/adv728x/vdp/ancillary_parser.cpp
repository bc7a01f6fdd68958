#include "tests/models/adv728x/vdp/ancillary_parser.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace advsim::test {

namespace {

class Reader {
 public:
  Reader(const std::vector<std::uint8_t>& bytes, bool duplicated)
      : bytes_(bytes), step_(duplicated ? 2 : 1) {}

  void require(bool holds, const char* what) const {
    if (!holds) throw std::runtime_error(fmt::format("ancillary packet, byte {}: {}", next_, what));
  }

  int byte() {
    require(next_ + step_ <= bytes_.size(), "cut short");
    const int value = bytes_[next_];
    require(bytes_[next_ + step_ - 1] == value, "the Y and C copies differ");
    next_ += step_;
    sum += value % 128;
    return value;
  }

  /// The value of a word whose bits above `width`, up to the two of parity, must be 0.
  int word(int width) {
    const int value = byte();
    int ones = 0;
    for (int bit = 0; bit < 6; ++bit) ones += value >> bit & 1;
    require(value / 64 == (ones % 2 == 1 ? 1 : 2), "wrong parity");
    require(value % 64 < 1 << width, "an unused bit is set");
    return value % 64;
  }

  int sum = 0;

 private:
  const std::vector<std::uint8_t>& bytes_;
  std::size_t step_;
  std::size_t next_ = 0;
};

}  // namespace

AncillaryPacket parse_ancillary(const std::vector<std::uint8_t>& bytes, AncillaryLayout layout) {
  Reader in(bytes, layout.duplicated);
  for (const int flag : {0x00, 0xFF, 0xFF}) in.require(in.byte() == flag, "wrong flag");
  in.sum = 0;

  AncillaryPacket packet;
  packet.did = in.word(5);
  packet.sdid = in.word(6);
  packet.user_words = 4 * in.word(5);
  const int id0 = in.word(6);
  const int pads = id0 / 16;
  packet.service = id0 % 16;
  packet.line = 32 * in.word(5);
  const int id2 = in.word(6);
  packet.line += id2 % 32;
  packet.even_field = id2 >= 32;
  packet.teletext_type = in.word(2);

  for (int left = packet.user_words - 4 - pads; left > 0; left -= layout.nibbles ? 2 : 1) {
    int value = layout.nibbles ? 16 * in.word(4) : in.byte();
    if (layout.nibbles) value += in.word(4);
    (packet.framing_code.size() < 3 ? packet.framing_code : packet.data).push_back(value);
  }
  for (int i = 0; i < pads; ++i) in.require(in.byte() == 0x80, "wrong pad");
  const int sum = in.sum % 128;
  in.require(in.byte() == (sum < 64 ? sum + 128 : sum), "wrong checksum");
  return packet;
}

}  // namespace advsim::test
