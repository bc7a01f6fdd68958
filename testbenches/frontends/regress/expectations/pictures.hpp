#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::scenario {

/// Throws InputError unless the reference is a pattern or a PNG that can be read.
void check_reference(const PictureCheck& check);

/// A .png, and not a pattern.
bool is_golden(const PictureCheck& check);

std::string wanted_of(const PictureCheck& check);
/// A picture that is not as expected is added to `comparisons`.
html::Expectation judge_picture(const PictureCheck& check, const Frame& frame,
                                std::vector<html::Comparison>& comparisons);
/// The reference that the frame would match exactly. None if the area does not fit in it.
std::optional<html::Image> golden_for(const PictureCheck& check, const Frame& frame);

/// In lower-case hex.
std::string sha256(std::string_view bytes);
std::string sha256_of(const std::vector<std::uint8_t>& bytes);

}  // namespace advsim::scenario
