#pragma once

#include <string>

#include "advsim/testbenches/report/html/analog_recorder.hpp"
#include "advsim/testbenches/report/html/timeline.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"
#include "advsim/testbenches/report/output_folder.hpp"
#include "advsim/testbenches/report/report.hpp"

namespace advsim::command {

/// What report.html shows that the run's other files do not hold. Its size has a bound.
struct Observations {
  html::Verdict verdict;
  html::StatusHistory status;
  html::AnalogRecorder analog;
  html::Lane marks{"Events"};
};

/// The page, made from those and from the files in `folder`, which must have been flushed.
std::string html_report(const Report& report, Observations seen, html::Image last_frame,
                        const OutputFolder& folder);

}  // namespace advsim::command
