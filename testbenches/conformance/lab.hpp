#pragma once

#include <optional>
#include <vector>

#include "advsim/testbenches/board/adv728x_board.hpp"
#include "advsim/testbenches/conformance/row.hpp"

namespace advsim::conformance {

/// The bench that every measurement is made on.
struct Lab {
  Part part = Part::adv7282a_m;
  Impairments impairments{};  ///< Of every source. A poor source shows that a row can fail.

  EncoderSettings settings(TvStandard standard) const;
  /// `colour(x, row)` draws the picture.
  template <class Colour>
  AnalogSource source(const EncoderSettings& encoder, Colour colour) const {
    return {Picture::drawn(size_for(encoder), colour), encoder};
  }

  /// The first whole frame after lock.
  static std::optional<Frame> first_frame(Adv728xBoard& board);
  template <class Colour>
  std::optional<Frame> capture(const EncoderSettings& encoder, Colour colour) const {
    Adv728xBoard board(board_for(part, source(encoder, colour), encoder));
    return first_frame(board);
  }

  static PictureSize size_for(const EncoderSettings& encoder);
};

// Each adds its rows.
void measure_adc(std::vector<Row>& rows);
void measure_linearity(const Lab& lab, std::vector<Row>& rows);
void measure_noise(const Lab& lab, std::vector<Row>& rows);
void measure_lock_ranges(const Lab& lab, std::vector<Row>& rows);
void measure_lock_times(const Lab& lab, std::vector<Row>& rows);
void measure_luma_accuracy(const Lab& lab, std::vector<Row>& rows);
void measure_clamp(std::vector<Row>& rows);

}  // namespace advsim::conformance
