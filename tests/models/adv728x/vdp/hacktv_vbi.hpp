#pragma once

#include <string>
#include <vector>

#include "tests/support/files.hpp"

namespace advsim::test {

/// A PAL signal with a moving test picture and data services in its vertical blanking.
struct HacktvVbi {
  int rate = 13'500'000;
  int frames = 2;                      ///< At least this many.
  std::string wss;                     ///< A mode of hacktv's --wss, such as "16:9".
  std::vector<std::string> page_rows;  ///< Teletext page 100, from row 1.
  std::string raw_packets;  ///< Instead of a page: 42-byte packets, sent round and round.
};

/// Runs hacktv and returns the path of its .s16 file, which starts at the sync of line 1.
std::string make_hacktv_vbi(const TempDir& folder, const HacktvVbi& signal);

}  // namespace advsim::test
