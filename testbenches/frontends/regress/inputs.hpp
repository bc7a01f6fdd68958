#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "advsim/testbenches/frontends/regress/expectations/judgement.hpp"
#include "advsim/testbenches/frontends/regress/interruption.hpp"
#include "advsim/testbenches/frontends/regress/plan.hpp"

namespace advsim::regress {

struct Inspection {
  std::vector<std::filesystem::path> files;  ///< That the case reads, from the working folder.
  std::string error{};                       ///< Why it cannot run; empty if nothing shows.
};

/// Checks a case without running it, in a process of its own. A case that reads a pipe is not
/// checked, since that would take the pipe's data.
Inspection inspect(const scenario::Scenario& scenario, const scenario::Runner& runner,
                   Interruptions& interruptions);

/// The ordinary files that the jobs read, each once, in the order of first use. A signal waits, so
/// that an interrupted regression does not leave the last one's results as its own.
std::vector<std::filesystem::path> inputs_of(const std::vector<Job>& jobs,
                                             const scenario::Runner& runner,
                                             Interruptions& interruptions);

Input hashed(const std::filesystem::path& file);

}  // namespace advsim::regress
