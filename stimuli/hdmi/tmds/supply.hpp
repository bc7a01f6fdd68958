#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace advsim {

/// Consecutive TMDS words, made or read on demand.
class TmdsSupply {
 public:
  virtual ~TmdsSupply() = default;

  /// Appends `count` words; fewer only at the end.
  virtual void append(std::vector<std::uint32_t>& words, std::size_t count) = 0;
};

}  // namespace advsim
