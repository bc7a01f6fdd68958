#pragma once

#include <string>
#include <vector>

#include "advsim/models/common/power/draw.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/margins.hpp"
#include "advsim/testbenches/report/html/page.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::html {

/// What goes on a run's page.
struct RunPage {
  Verdict verdict;
  std::string chip;
  std::string facts;  ///< How long it ran, and what came out.
  std::vector<Finding> findings;
  std::vector<Margin> margins;
  PowerDraw power;
  Image last_frame;
  std::vector<std::string> files;  ///< Those beside the page.

  Markup frames;
  Markup timeline;
  Markup analog;
  Markup i2c;
};

Tone tone_of(Severity severity);

/// The whole of report.html.
std::string run_page(const RunPage& run);

}  // namespace advsim::html
