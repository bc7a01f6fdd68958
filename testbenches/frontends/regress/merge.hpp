#pragma once

#include <string>
#include <utility>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"

namespace advsim::regress {

struct Shards {
  std::vector<std::pair<std::string, Record>> finished;  ///< Each with its folder.
  std::vector<std::string> unfinished;                   ///< Folders whose regression was killed.
};

/// Throws InputError unless the folders are of different shards of one regression.
Shards read_shards(const std::vector<std::string>& folders);

/// Their cases in order, with a failure for each shard that is missing or unfinished.
Record merge(const Shards& shards);

}  // namespace advsim::regress
