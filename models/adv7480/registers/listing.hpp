#pragma once

#include <string>

namespace advsim::adv7480 {

/// The fields, their sources and whether each acts, with totals: the text of `advsim regs`.
std::string register_listing();

/// The register reference, in Markdown.
std::string register_reference();

}  // namespace advsim::adv7480
