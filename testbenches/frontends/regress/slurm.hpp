#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/folder.hpp"
#include "advsim/testbenches/frontends/regress/interruption.hpp"
#include "advsim/testbenches/frontends/regress/plan.hpp"

namespace advsim::regress {

struct SlurmOptions {
  std::size_t tasks = 1;
  std::vector<std::string> sbatch;  ///< The user's own options.
  std::vector<std::string> words;   ///< For `advsim regress` in each task, but --shard and --out.
};

/// Submits a job array whose tasks are the plan's shards, waits for it, and completes each job's
/// result. If it throws, the array has been cancelled; after Interrupted the results are complete
/// too.
void run_on_slurm(Plan& plan, Folder& folder, const SlurmOptions& options,
                  Interruptions& interruptions);

}  // namespace advsim::regress
