#pragma once

#include <complex>
#include <vector>

#include "advsim/testbenches/report/html/scan_lines.hpp"

namespace advsim::html {

/// U + jV, in volts of peak subcarrier.
using ChromaVector = std::complex<double>;

/// What a vectorscope shows of a signal.
struct Chroma {
  enum class Kind { no_burst, unsteady_burst, secam, ntsc, pal };

  Kind kind = Kind::no_burst;
  double subcarrier = 0;  ///< As measured, in hertz.
  double burst = 0;       ///< In volts, peak.
  /// Some lines from all over the picture, burst included, each turned so that its burst is where
  /// the standard puts it. PAL's V switch is not undone.
  std::vector<std::vector<ChromaVector>> lines{};
};

Chroma demodulate(const Trace& trace, const ScanLines& lines);

}  // namespace advsim::html
