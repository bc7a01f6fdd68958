#pragma once

#include "advsim/testbenches/report/html/analog_recorder.hpp"
#include "advsim/testbenches/report/html/markup.hpp"

namespace advsim::html {

/// One input's waveform and vectorscope, or the reason why it has no vectorscope.
Markup scopes(const AnalogRecord& record);

}  // namespace advsim::html
