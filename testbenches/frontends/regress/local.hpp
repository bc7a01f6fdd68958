#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"
#include "advsim/testbenches/frontends/regress/interruption.hpp"
#include "advsim/testbenches/frontends/regress/plan.hpp"

namespace advsim::regress {

struct LocalOptions {
  std::size_t parallel = 1;
  bool keep_video = false;  ///< Of the cases that pass.
  bool strict = false;
  bool fail_fast = false;
  bool update_goldens = false;
  scenario::Runner runner;
};

/// Runs each job in a process of its own, with its files under the absolute `folder`, and completes
/// its result. `show` gets the results in the jobs' order, each as soon as it can. That is also
/// so when it throws Interrupted.
void run_locally(std::vector<Job>& jobs, const std::filesystem::path& folder,
                 const LocalOptions& options, Interruptions& interruptions,
                 const std::function<void(const CaseResult&)>& show);

}  // namespace advsim::regress
