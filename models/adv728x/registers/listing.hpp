#pragma once

#include <string>

#include "advsim/models/common/parts/parts.hpp"

namespace advsim::adv728x {

/// A part's fields, their sources and whether each acts, with totals: the text of `advsim regs`.
std::string register_listing(Part part);

/// The register reference for the whole family, in Markdown.
std::string register_reference();

}  // namespace advsim::adv728x
