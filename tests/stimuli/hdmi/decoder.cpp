#include "tests/stimuli/hdmi/decoder.hpp"

#include <algorithm>
#include <bitset>
#include <stdexcept>
#include <string>

namespace advsim::test {

namespace {

// In the order of the wire, as the specifications print them.
const std::vector<std::string> control_codes{"0010101011", "1101010100", "0010101010",
                                             "1101010101"};
const std::vector<std::string> island_codes{"0011100101", "1100011001", "0010011101", "0100011101",
                                            "1000111010", "0111100010", "0111000110", "0011110010",
                                            "0011001101", "1001110010", "0011100110", "0110001101",
                                            "0111000101", "1000111001", "1100011010", "1100001101"};

std::vector<int> lookup(const std::vector<std::string>& codes) {
  std::vector<int> values(1024, -1);
  for (std::size_t i = 0; i < codes.size(); ++i) {
    values[std::stoi(std::string(codes[i].rbegin(), codes[i].rend()), nullptr, 2)] =
        static_cast<int>(i);
  }
  return values;
}

class Walker {
 public:
  Walker(const Words& words, Decoded& out) : words_(words), out_(out) {}

  void walk(bool dvi) {
    while (more()) {
      std::vector<int> ctls;
      for (; more() && control_[symbol(0)] >= 0; ++at_) {
        require(control_[symbol(1)] >= 0 && control_[symbol(2)] >= 0, "mixed periods");
        note_syncs(control_[symbol(0)]);
        ctls.push_back(control_[symbol(1)] | control_[symbol(2)] << 2);
      }
      if (!more()) break;
      require(ctls.size() >= 12, "a short control period");
      const int preamble = ctls.back();
      std::vector<int> expected(ctls.size() - 8, 0);
      expected.resize(ctls.size(), dvi ? 0 : preamble);
      require(ctls == expected, "a bad preamble");
      if (preamble == 5) {
        island();
      } else {
        require(dvi || preamble == 1, "no preamble");
        for (int i = 0; !dvi && i < 2; ++i, ++at_) {
          require(words_.at(at_) == (0x2CCU << 20 | 0x133 << 10 | 0x2CC), "a bad video guard band");
        }
        video();
      }
    }
  }

 private:
  bool more() const { return at_ < static_cast<std::int64_t>(words_.size()); }
  unsigned symbol(int channel) const { return words_.at(at_) >> 10 * channel & 1023; }
  void require(bool holds, const char* fault) const {
    if (!holds) throw std::runtime_error(std::string(fault) + " at word " + std::to_string(at_));
  }

  void note_syncs(int levels) {
    for (int i = 0; i < 2; ++i) {
      Decoded::Sync& sync = out_.syncs[i];
      const bool high = (levels >> i & 1) != 0;
      if (at_ == 0) sync.idle_high = high;
      if ((high != sync.idle_high) != (sync.edges.size() % 2 != 0)) sync.edges.push_back(at_);
    }
  }

  void video() {
    Decoded::Row row{at_, {}};
    for (; more() && control_[symbol(0)] < 0; ++at_) {
      std::uint32_t pixel = 0;
      for (int channel = 0; channel < 3; ++channel) {
        const std::bitset<10> q(symbol(channel));
        pixel |= unsigned{q[0] != q[9]} << 8 * channel;
        for (int i = 1; i < 8; ++i)
          pixel |= unsigned{(q[i] != q[i - 1]) == q[8]} << (8 * channel + i);
      }
      row.pixels.push_back(pixel);
    }
    out_.rows.push_back(row);
  }

  void island_guard() {
    for (int i = 0; i < 2; ++i, ++at_) {
      require(terc4_[symbol(0)] >= 12 && symbol(1) == 0x133 && symbol(2) == 0x133,
              "a bad island guard band");
      note_syncs(terc4_[symbol(0)]);
    }
  }

  /// A code word, first bit highest, is a multiple of x^8 + x^7 + x^6 + 1.
  template <class Bytes>
  void unpack(std::uint64_t bits, Bytes& bytes) const {
    unsigned remainder = 0;
    for (std::size_t i = 0; i < 8 * bytes.size() + 8; ++i) {
      remainder = remainder << 1 | (bits >> i & 1);
      if (remainder >= 0x100) remainder ^= 0x1C1;
    }
    require(remainder == 0, "a bad BCH byte");
    for (std::size_t i = 0; i < bytes.size(); ++i)
      bytes[i] = static_cast<std::uint8_t>(bits >> 8 * i);
  }

  void island() {
    const std::int64_t start = at_;
    island_guard();
    for (int count = 0; count == 0 || symbol(1) != 0x133; ++count) {
      require(count < 18, "too many packets");
      Decoded::Packet packet{{}, at_};
      std::array<std::uint64_t, 5> bits{};
      for (int i = 0; i < 32; ++i, ++at_) {
        const std::array<int, 3> n{terc4_[symbol(0)], terc4_[symbol(1)], terc4_[symbol(2)]};
        require(*std::min_element(n.begin(), n.end()) >= 0, "no TERC4 code");
        require((n[0] < 8) == (count == 0 && i == 0), "a bad first-clock flag");
        note_syncs(n[0]);
        bits[4] |= std::uint64_t(n[0] >> 2 & 1) << i;
        for (int j = 0; j < 4; ++j)
          bits[j] |= std::uint64_t((n[1] >> j & 1) + 2 * (n[2] >> j & 1)) << 2 * i;
      }
      unpack(bits[4], packet.header);
      for (int j = 0; j < 4; ++j) unpack(bits[j], packet.subpackets[j]);
      unsigned sum = packet.header[0] + packet.header[1] + packet.header[2];
      for (int i = 0; i < 28; ++i) sum += packet.subpackets[i / 7][i % 7];
      require(packet.header[0] < 0x80 || sum % 256 == 0, "a bad InfoFrame checksum");
      out_.packets.push_back(packet);
    }
    island_guard();
    out_.islands.push_back({start, at_});
  }

  const std::vector<int> control_ = lookup(control_codes);
  const std::vector<int> terc4_ = lookup(island_codes);
  const Words& words_;
  Decoded& out_;
  std::int64_t at_ = 0;
};

}  // namespace

Decoded::Decoded(const Words& words, bool dvi) { Walker(words, *this).walk(dvi); }

std::vector<Decoded::Packet> Decoded::of_type(int type) const {
  std::vector<Packet> found;
  std::copy_if(packets.begin(), packets.end(), std::back_inserter(found),
               [type](const Packet& packet) { return packet.header[0] == type; });
  return found;
}

DecodedAudio::DecodedAudio(const Decoded& decoded) {
  for (const Decoded::Packet& packet : decoded.of_type(2)) {
    for (int j = 0; j < 4; ++j) {
      if ((packet.header[1] >> j & 1) == 0) continue;
      for (int side = 0; side < 2; ++side) {
        const std::size_t channel = ((packet.header[1] & 0x10) != 0 ? 2 * j : 0) + side;
        samples.resize(std::max(samples.size(), channel + 1));
        status.resize(samples.size());
        const std::uint8_t* bytes = &packet.subpackets[j][3 * side];
        const int flags = packet.subpackets[j][6] >> 4 * side & 15;
        const int value = bytes[0] | bytes[1] << 8 | bytes[2] << 16;
        const std::size_t index = samples[channel].size();
        if (std::bitset<28>(value << 4 | flags).count() % 2 != 0 || (flags & 3) != 0 ||
            (packet.header[2] >> (4 + j) & 1) != (index % 192 == 0)) {
          throw std::runtime_error("bad flags on sample " + std::to_string(index));
        }
        if (index < 192) status[channel][index / 8] |= (flags >> 2 & 1) << index % 8;
        samples[channel].push_back(value - (value >> 23 << 24));
        if (channel == 0) places.push_back(packet.start);
      }
    }
  }
}

}  // namespace advsim::test
