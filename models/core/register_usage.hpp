#pragma once

#include <cstdint>
#include <map>
#include <utility>

namespace advsim {

/// What firmware has done to each register since power-on, for coverage.
class RegisterUsage {
 public:
  struct Use {
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;
    std::uint8_t ones = 0;  ///< Bits that have been written as 1.
    std::uint8_t zeros = 0;
  };

  template <class Map>
  void read(Map map, std::uint8_t address) {
    ++uses_[{static_cast<int>(map), address}].reads;
  }

  template <class Map>
  void write(Map map, std::uint8_t address, std::uint8_t value) {
    Use& use = uses_[{static_cast<int>(map), address}];
    ++use.writes;
    use.ones |= value;
    use.zeros |= static_cast<std::uint8_t>(~value);
  }

  Use at(int map, int address) const {
    const auto found = uses_.find({map, address});
    return found == uses_.end() ? Use{} : found->second;
  }

 private:
  std::map<std::pair<int, int>, Use> uses_;
};

}  // namespace advsim
