#pragma once

#include <array>

#include "advsim/models/adv728x/sdp/standards.hpp"

namespace advsim::sdp {

struct ChromaRows {
  Row u;
  Row v;
};

/// A line in the comb filter's memory.
struct StoredLine {
  Row composite;  ///< Or the luma channel; blanking is at 0.
  Row sine;
  Row cosine;
  ChromaRows
      band;     ///< What lies about the subcarrier, demodulated: half of U and V, and stray luma.
  Row notched;  ///< The composite without that band.
  Row secam;    ///< This line's colour difference.
  bool secam_red = false;
};

/// luma = the line's composite, less `chroma` put back on its subcarrier.
void subtract_chroma(const StoredLine& line, const ChromaRows& chroma, Row& luma);

/// The five-line adaptive comb. It works on demodulated lines, where chroma repeats from line to
/// line and stray luma alternates, so it needs no fixed relation between sampling and subcarrier.
class Comb {
 public:
  /// Oldest first; the middle one is separated.
  using Window = std::array<const StoredLine*, 5>;

  void separate(const Window& lines, const Standard& standard, const Registers& registers,
                Row& luma, ChromaRows& chroma);

 private:
  void choose_weights(const StoredLine& above, const StoredLine& line, const StoredLine& below);
  void apply(int mode, const StoredLine& above, const StoredLine& line, const StoredLine& below,
             ChromaRows& out);

  std::array<Row, 3> raw_errors_;
  std::array<Row, 3> errors_;
  std::array<Row, 2> adaptive_weights_;
  std::array<Row, 2> fixed_weights_;
};

}  // namespace advsim::sdp
