#pragma once

#include <array>

#include "advsim/stimuli/analog/encoder/scan.hpp"
#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"
#include "advsim/stimuli/analog/encoder/trace.hpp"
#include "advsim/stimuli/files/picture/picture.hpp"

namespace advsim::encoder {

/// Luma with its syncs and data, then two traces of colour, which are
/// - U and V with the burst and the PAL switch, for PAL and NTSC;
/// - this line's D'B or D'R, and the carrier's envelope, for SECAM;
/// - Pb and Pr, for component video.
using LineTraces = std::array<Trace, 3>;

/// SECAM sends D'R and D'B on alternate lines.
inline bool carries_red(const ScanLine& line) { return line.count % 2 == 0; }

/// Draws lines as they are before modulation and before any error of the time base.
class BasebandPainter {
 public:
  explicit BasebandPainter(const EncoderSettings& settings);

  void paint(const ScanLine& line, const Picture& picture, LineTraces& traces) const;

 private:
  /// The pixels that a line has room for.
  struct Span {
    int first;
    int last;
  };
  Span span_of(const ScanLine& line) const;
  double pixel_us(double pixel) const;
  void add_sync(SyncPulse pulse, double start_us, Trace& luma) const;
  void add_luma(const ScanLine& line, const Picture& picture, Trace& luma) const;
  void add_colour_difference(const ScanLine& line, const Picture& picture, bool red, double gain,
                             Trace& trace) const;
  void add_quadrature(const ScanLine& line, const Picture& picture, Trace& u, Trace& v) const;
  void add_secam(const ScanLine& line, const Picture& picture, Trace& difference,
                 Trace& envelope) const;

  EncoderSettings settings_;
  System system_;
  double chroma_volts_;  ///< Black to white, times the chroma impairment.
  PixelFilter luma_filter_;
  PixelFilter chroma_filter_;
};

}  // namespace advsim::encoder
