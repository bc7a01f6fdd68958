#pragma once

#include <cstdint>

#include "advsim/stimuli/analog/encoder/settings.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"

namespace advsim::encoder {

enum class SyncPulse { none, line, equalising, broad };

/// What one line carries, and when.
struct ScanLine {
  std::int64_t count = 0;  ///< Lines since time 0.
  std::int64_t field = 0;  ///< Fields since time 0.
  int number = 1;          ///< As the standard counts, from 1; 0 for an extra line.
  bool starts_field = false;

  SyncPulse first_pulse = SyncPulse::line;
  SyncPulse middle_pulse = SyncPulse::none;
  bool active = false;  ///< Past the field blanking, so at least black.
  int row = -1;         ///< Of the picture, if the line shows one.
  bool burst = false;
  bool v_positive = true;  ///< The PAL switch.

  double start = 0;     ///< 0H, in samples since time 0.
  double length = 0;    ///< To the next 0H, in samples.
  double stretch = 1;   ///< Of everything in the line, against the standard.
  Time steady_end = 0;  ///< The next 0H as it would be without jitter.
};

/// The order and timing of the lines, with every impairment of the time base.
class Scan {
 public:
  Scan(const System& system, const EncoderSettings& settings);

  ScanLine next();

 private:
  /// In line numbers. Lines are added or dropped just after `bottom`.
  struct Field {
    int first;
    int bottom;
    int last;
  };
  Field field() const;
  int number_at(int position) const;
  void describe(ScanLine& line) const;
  double steady_start() const;
  double jitter() const;

  Scanning scanning_;
  Modulation modulation_;
  Impairments impairments_;
  std::uint64_t seed_;
  double stretch_;

  std::int64_t lines_ = 0;
  std::int64_t fields_ = 0;
  std::int64_t head_switches_ = 0;
  int position_ = 0;  ///< In the field.
};

}  // namespace advsim::encoder
