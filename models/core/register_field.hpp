#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace advsim {

/// Adjacent bits of one 8-bit register.
struct BitRange {
  std::uint8_t address = 0;
  int msb = 7;
  int lsb = 0;

  constexpr int width() const { return msb - lsb + 1; }
  constexpr int mask() const { return ((1 << width()) - 1) << lsb; }
};

/// Where a field's bits lie. Iterating gives its ranges, most significant first.
class Field {
 public:
  /// `bits` is written as in a manual, with addresses in hex: "08", "03[6]", "2D[3:0] 2E".
  template <class Map>
  constexpr Field(Map map, std::string_view bits) : map_(static_cast<int>(map)) {
    std::size_t next = 0;
    const auto digit = [&] {
      const char c = bits.at(next++);
      return c <= '9' ? c - '0' : c - 'A' + 10;
    };
    const auto accept = [&](char c) { return next < bits.size() && bits[next] == c && ++next > 0; };
    do {
      BitRange& range = ranges_.at(count_++);
      const int high = digit();
      range.address = static_cast<std::uint8_t>(high * 16 + digit());
      if (accept('[')) {
        range.msb = digit();
        range.lsb = accept(':') ? digit() : range.msb;
        if (!accept(']') || range.msb > 7 || range.lsb < 0 || range.lsb > range.msb) {
          throw std::invalid_argument("bad bit range in a field");
        }
      }
    } while (accept(' '));
    if (next != bits.size()) throw std::invalid_argument("stray text after a field's bits");
  }

  constexpr int map() const { return map_; }
  constexpr const BitRange* begin() const { return ranges_.data(); }
  constexpr const BitRange* end() const { return ranges_.data() + count_; }

  /// Of the register that holds the most significant bit.
  constexpr std::uint8_t address() const { return ranges_[0].address; }

  constexpr int width() const {
    int total = 0;
    for (const BitRange& range : *this) total += range.width();
    return total;
  }

 private:
  int map_;
  std::size_t count_ = 0;
  std::array<BitRange, 3> ranges_{};
};

/// The bytes of `maps` maps of 256 registers each, all 0 at first. `Map` numbers them from 0.
template <class Map, std::size_t maps>
class RegisterValues {
 public:
  constexpr int operator[](const Field& field) const {
    int value = 0;
    for (const BitRange& range : field) {
      const int bits = (bytes_[field.map()][range.address] & range.mask()) >> range.lsb;
      value = (value << range.width()) | bits;
    }
    return value;
  }

  /// Bits of `value` beyond the field's width are dropped.
  constexpr void set(const Field& field, int value) {
    int below = field.width();
    for (const BitRange& range : field) {
      below -= range.width();
      std::uint8_t& byte = bytes_[field.map()][range.address];
      const unsigned bits = (static_cast<unsigned>(value) >> below) << range.lsb;
      byte = static_cast<std::uint8_t>((byte & ~range.mask()) | (bits & range.mask()));
    }
  }

  constexpr std::uint8_t& at(Map map, std::uint8_t address) {
    return bytes_[static_cast<std::size_t>(map)][address];
  }
  constexpr std::uint8_t at(Map map, std::uint8_t address) const {
    return bytes_[static_cast<std::size_t>(map)][address];
  }

  bool operator==(const RegisterValues& other) const { return bytes_ == other.bytes_; }
  bool operator!=(const RegisterValues& other) const { return !(*this == other); }

 private:
  std::array<std::array<std::uint8_t, 256>, maps> bytes_{};
};

}  // namespace advsim
