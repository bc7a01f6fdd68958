#pragma once

#include <array>
#include <cstdint>

namespace advsim {

enum class InputFormat { cvbs, differential_cvbs, y_c, y_pb_pr };

/// What the registers ask of the analog front end. Inputs are AIN pin numbers, with 0 for an open
/// or powered-down mux.
struct AfeSettings {
  bool powered = false;
  InputFormat format = InputFormat::cvbs;
  std::array<int, 3> input{};  ///< MUX0 (CVBS, Y, positive), MUX1 (C, Pb), MUX2 (Pr).
  int negative_input = 0;      ///< MUX0N.
  std::array<bool, 4> anti_alias{true, true, true, true};  ///< MUX0, MUX1, MUX2, MUX0N.
};

/// What the front end has seen at its pins, selected or not. For findings; no register shows it.
struct AfeActivity {
  std::uint8_t inputs_with_signal = 0;  ///< Bit n - 1: AINn has shown its first video-sized swing.
};

}  // namespace advsim
