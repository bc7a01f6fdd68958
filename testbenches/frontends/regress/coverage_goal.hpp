#pragma once

#include "advsim/testbenches/frontends/regress/record.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"

namespace advsim::regress {

/// A case named "coverage". It passes if each part that ran has had that share of its acting fields
/// touched: a control field by a write, and a status field by a read.
CaseResult judge_coverage(const Coverage& coverage, double least_percent);

}  // namespace advsim::regress
