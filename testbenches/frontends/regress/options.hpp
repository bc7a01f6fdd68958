#pragma once

#include <optional>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/local.hpp"
#include "advsim/testbenches/frontends/regress/slurm.hpp"

namespace advsim::regress {

/// An `advsim regress` command line, checked.
struct Options {
  Selection selection;
  Shard shard;
  std::string out;
  bool list = false;
  bool merge = false;  ///< The selection's paths are shards' folders.
  bool quiet = false;
  std::optional<double> min_coverage;  ///< In percent.
  LocalOptions local;
  std::optional<SlurmOptions> slurm;
};

/// Empty after --help, which it prints. Throws InputError.
std::optional<Options> read_options(const std::vector<std::string>& words);

}  // namespace advsim::regress
