#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "advsim/testbenches/report/html/verdict.hpp"

// Cases only note what their goldens should be. They are changed later, once all have agreed.

namespace advsim::command {
class OutputFolder;
}

namespace advsim::scenario {

/// What one expectation makes of its PNG or its hash.
struct Golden {
  std::string png;  ///< Empty for a hash.
  int line = 0;
  std::size_t ordinal = 0;  ///< Of a hash's Node.
  std::string was;          ///< A hash as it is written, or how the PNG compared.
  std::string now;  ///< The hash of the frame or of `picture`; empty if the golden is right.
  html::Image picture;
};

struct CaseGoldens {
  std::string scenario;  ///< An absolute path. The others count from the present folder.
  std::string title;
  bool passed = false;  ///< Otherwise it changes no golden.
  std::vector<std::string> inputs;
  std::vector<Golden> goldens;
};

void record_goldens(const CaseGoldens& of_case, command::OutputFolder& folder);

/// Makes the changes that cases run with CaseOptions::update_goldens noted in these folders, and
/// gives a line for each. Throws InputError, with no file changed, if cases disagree about a
/// golden, one is also an input, or one cannot be written.
std::vector<std::string> update_goldens(const std::vector<std::string>& case_folders);

}  // namespace advsim::scenario
