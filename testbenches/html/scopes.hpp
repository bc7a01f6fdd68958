#pragma once

#include "testbenches/html/analog_recorder.hpp"
#include "testbenches/html/markup.hpp"

namespace advsim::html {

/// One input's waveform and vectorscope, or the reason why it has no vectorscope.
Markup scopes(const AnalogRecord& record);

}  // namespace advsim::html
