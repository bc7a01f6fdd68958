#pragma once

#include <cstdio>
#include <string>

#include "advsim/testbenches/frontends/regress/record.hpp"

// What a regression prints.

namespace advsim::regress {

/// Never throws: a reader that has gone away must not cost the results.
void say(const std::string& line, std::FILE* stream = stdout);

void show(const CaseResult& result, bool quiet);

/// The slowest cases, the waivers that matched nothing, the failures and the totals.
void show_closing(const Record& record, const std::string& out, bool quiet);

}  // namespace advsim::regress
