#pragma once

#include <array>

#include "advsim/models/adv728x/sdp/carrier_detector.hpp"
#include "advsim/models/adv728x/sdp/comb.hpp"
#include "advsim/models/adv728x/sdp/gain_control.hpp"
#include "advsim/models/adv728x/sdp/subcarrier_pll.hpp"
#include "advsim/models/adv728x/sdp/synchroniser.hpp"

namespace advsim::sdp {

/// The colour side of the SDP: locks to the burst, demodulates each line into a five-line memory,
/// and separates luma from chroma two lines later.
class ColourDecoder {
 public:
  /// Moves the memory on, and gives the row for the new line's composite or luma.
  Row& begin_line();

  /// `others` are the C, or the Pb and Pr, channels. Fills in the colour bits of `status`.
  void demodulate(InputFormat format, const std::array<Row, 2>& others, const InputLine& line,
                  dsp::Position spacing, Synchroniser& sync, const Registers& registers,
                  SdpStatus& status);

  /// Of the line in the middle of the memory.
  void separate(InputFormat format, const Standard& standard, bool combed,
                const Registers& registers, Row& luma, ChromaRows& chroma);
  const Row& middle_composite() const { return stored(2).composite; }

  Carrier carrier() const { return detector_.carrier(); }
  ChromaGain& gain() { return gain_; }
  void input_changed();

 private:
  StoredLine& stored(int age) { return lines_[(newest_ + 5 - age) % 5]; }
  const StoredLine& stored(int age) const { return lines_[(newest_ + 5 - age) % 5]; }

  Oscillator follow_carrier(const Row& chroma, const InputLine& line, dsp::Position spacing,
                            Synchroniser& sync, const Registers& registers, SdpStatus& status);

  std::array<StoredLine, 5> lines_;
  int newest_ = 0;
  Row tilted_;
  Row product_;
  Comb comb_;

  CarrierDetector detector_;
  SubcarrierPll pll_;
  ColourStandard followed_ = ColourStandard::pal;
  int lines_in_colour_lock_ = 0;
  LineAlternation secam_line_;
  ChromaGain gain_;
};

}  // namespace advsim::sdp
