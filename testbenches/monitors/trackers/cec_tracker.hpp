#pragma once

#include <optional>
#include <string>

#include "advsim/testbenches/monitors/trackers/packet_text.hpp"

namespace advsim::track {

/// Reads frames off a CEC line, whoever they are for.
class CecTracker {
 public:
  /// Gives a frame as its last block ends, or as the next one cuts it short.
  std::optional<Entry> edge(Time now, bool level);

 private:
  std::optional<Entry> take_bit(bool one);
  Entry end_frame(std::string_view how);

  Time fell_at_ = never;
  Time began_at_ = never;
  std::vector<std::uint8_t> frame_;
  int place_ = 0;
  unsigned bits_ = 0;
};

}  // namespace advsim::track
