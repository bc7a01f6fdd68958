#pragma once

#include "advsim/models/adv728x/sdp/standards.hpp"
#include "advsim/models/adv728x/sdp/vertical_sync.hpp"

namespace advsim::sdp {

/// An output line's place in the frame.
struct RasterLine {
  int number = 1;
  bool field = false;    ///< F.
  bool blanking = true;  ///< V.
  bool even = false;     ///< Of the input's fields, whatever the registers do to F.
  int row = 0;           ///< In the field's picture; negative in the vertical interval before it.
  int field_line = 1;    ///< Counted from 1 in each field.
  bool combed = false;
  bool coloured = false;
};

/// Counts the output lines, which lag the input by the comb filter's two lines, and gives them
/// their V and F bits.
class Raster {
 public:
  RasterLine next(FieldCue cue, const Scan& scan, const Registers& registers);

 private:
  int number_ = 0;
  bool waiting_ = false;  ///< The count has reached a field's start ahead of its sync.
};

}  // namespace advsim::sdp
