#pragma once

#include <cstdint>
#include <vector>

#include "advsim/models/core/register_field.hpp"

namespace advsim {

/// New values for read-only bits, on their way from the block that measured them to the registers.
/// Writing 1 to the raw bit of an edge interrupt reports one event.
class Readback {
 public:
  struct Bits {
    int map;
    std::uint8_t address;
    std::uint8_t mask;
    std::uint8_t value;
    bool stored = false;
  };

  void set(const Field& field, std::int64_t value) {
    int below = field.width();
    for (const BitRange& range : field) {
      below -= range.width();
      const auto bits = static_cast<std::uint8_t>(((value >> below) << range.lsb) & range.mask());
      changes_.push_back(
          {field.map(), range.address, static_cast<std::uint8_t>(range.mask()), bits});
    }
  }

  /// For a read-write field that the chip changes too, such as an enable that clears when done.
  void store(const Field& field, std::int64_t value) {
    const std::size_t first = changes_.size();
    set(field, value);
    for (std::size_t i = first; i < changes_.size(); ++i) changes_[i].stored = true;
  }

  template <class Map>
  void set_byte(Map map, std::uint8_t address, std::uint8_t value) {
    changes_.push_back({static_cast<int>(map), address, 0xFF, value});
  }

  const std::vector<Bits>& changes() const { return changes_; }
  bool empty() const { return changes_.empty(); }

 private:
  std::vector<Bits> changes_;
};

}  // namespace advsim
