#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::scenario {

/// Throws InputError unless the reference is a pattern or a PNG that can be read.
void check_reference(const PictureCheck& check);

/// `frame` is null if there is none. A picture that is not as expected is added to `comparisons`.
html::Expectation judge_picture(const PictureCheck& check, const Frame* frame,
                                std::vector<html::Comparison>& comparisons);
html::Expectation judge_hash(const HashCheck& check, const Frame* frame);

/// In lower-case hex.
std::string sha256(std::string_view bytes);

}  // namespace advsim::scenario
