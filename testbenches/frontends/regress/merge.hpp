#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"

namespace advsim::regress {

/// The records of the finished shards in these folders. Throws InputError unless they are different
/// shards of one regression.
std::vector<Record> read_shards(const std::vector<std::string>& folders);

/// Their cases in order, with a failure for each shard that is missing.
Record merge(const std::vector<Record>& shards);

}  // namespace advsim::regress
