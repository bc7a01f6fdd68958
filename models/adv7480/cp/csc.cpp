#include "advsim/models/adv7480/cp/csc.hpp"

#include <algorithm>
#include <cmath>

#include "advsim/models/adv7480/cp/signed_field.hpp"

namespace advsim {

using namespace adv7480;

namespace {

using TermFields = std::array<std::array<Field, 4>, 3>;
constexpr TermFields manual_terms{{{cp::CSC_A1, cp::CSC_A2, cp::CSC_A3, cp::CSC_A4},
                                   {cp::CSC_B1, cp::CSC_B2, cp::CSC_B3, cp::CSC_B4},
                                   {cp::CSC_C1, cp::CSC_C2, cp::CSC_C3, cp::CSC_C4}}};
constexpr TermFields terms_in_use{{{cp::RB_CSC_A1, cp::RB_CSC_A2, cp::RB_CSC_A3, cp::RB_CSC_A4},
                                   {cp::RB_CSC_B1, cp::RB_CSC_B2, cp::RB_CSC_B3, cp::RB_CSC_B4},
                                   {cp::RB_CSC_C1, cp::RB_CSC_C2, cp::RB_CSC_C3, cp::RB_CSC_C4}}};
constexpr int manual_mode = 15;
constexpr int automatic_offset = 0x3FF;

/// Three weights and an offset for each output.
struct Affine {
  std::array<std::array<double, 4>, 3> rows{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};

  Affine then(const Affine& next) const {
    Affine both;
    for (int r = 0; r < 3; ++r) {
      both.rows[r] = {0, 0, 0, next.rows[r][3]};
      for (int c = 0; c < 4; ++c) {
        for (int k = 0; k < 3; ++k) both.rows[r][c] += next.rows[r][k] * rows[k][c];
      }
    }
    return both;
  }

  Affine inverse() const {
    const auto cofactor = [&](int r, int c) {
      const auto& a = rows[(r + 1) % 3];
      const auto& b = rows[(r + 2) % 3];
      return a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3];
    };
    double determinant = 0;
    for (int c = 0; c < 3; ++c) determinant += rows[0][c] * cofactor(0, c);
    Affine result;
    for (int r = 0; r < 3; ++r) {
      for (int c = 0; c < 3; ++c) {
        result.rows[r][c] = cofactor(c, r) / determinant;
        result.rows[r][3] -= result.rows[r][c] * rows[c][3];
      }
    }
    return result;
  }
};

/// G, R and B of 0 to 1 become Y of 0 to 1, and Pr and Pb of -0.5 to 0.5.
Affine colour_differences(bool bt709) {
  const double kr = bt709 ? 0.2126 : 0.299;
  const double kb = bt709 ? 0.0722 : 0.114;
  const double kg = 1 - kr - kb;
  const double pr = 0.5 / (1 - kr);
  const double pb = 0.5 / (1 - kb);
  return {{{{kg, kr, kb, 0}, {-kg * pr, 0.5, -kb * pr, 0}, {-kg * pb, -kr * pb, 0.5, 0}}}};
}

/// G, R and B of 0 to 1 become the space's codes.
Affine encoder_of(ColourSpace space) {
  Affine codes;
  for (int k = 0; k < 3; ++k) {
    const int limited_span = space.rgb || k == 0 ? 219 : 224;
    codes.rows[k][k] = 16 * (space.limited ? limited_span : 255);
    codes.rows[k][3] = space.black()[k];
  }
  return space.rgb ? codes : colour_differences(space.bt709).then(codes);
}

Affine picture_controls(const Registers& registers, ColourSpace space) {
  const double angle = registers[cp::HUE] * std::acos(-1.0) / 128;
  const double cosine = std::cos(angle) * registers[cp::SATURATION] / 128;
  const double sine = std::sin(angle) * registers[cp::SATURATION] / 128;
  const double brightness = signed_field(registers, cp::BRIGHTNESS) / 219.0;
  const Affine controls{{{{registers[cp::CONTRAST] / 128.0, 0, 0, brightness},
                          {0, cosine, -sine, 0},
                          {0, sine, cosine, 0}}}};
  const Affine to_differences = encoder_of(space).inverse().then(colour_differences(space.bt709));
  return to_differences.then(controls).then(to_differences.inverse());
}

Affine gains_and_offsets(const Registers& registers, ColourSpace space) {
  constexpr std::array gains{cp::A_GAIN, cp::B_GAIN, cp::C_GAIN};
  constexpr std::array offsets{cp::A_OFFSET, cp::B_OFFSET, cp::C_OFFSET};
  Affine result;
  for (int k = 0; k < 3; ++k) {
    const double gain = registers[cp::MAN_GAIN] != 0 ? registers[gains[k]] / 256.0 : 1;
    const int offset = registers[offsets[k]];
    const int black = space.black()[k];
    result.rows[k][k] = gain;
    result.rows[k][3] = (offset == automatic_offset ? black : 4 * offset) - gain * black;
  }
  return result;
}

// At the finest scale that holds every term. The offsets make up for the weights' rounding at
// `anchor`, so that black stays black.
Csc quantised(const Affine& exact, CpColour anchor, int mode) {
  Csc csc{mode, -1};
  for (bool fits = false; !fits && csc.scale < 3;) {
    const double unit = 1 << ++csc.scale;
    fits = true;
    const auto term = [&](double value) {
      const long rounded = std::lround(value / unit);
      fits &= rounded >= -4096 && rounded < 4096;
      return static_cast<int>(std::clamp(rounded, -4096L, 4095L));
    };
    for (int r = 0; r < 3; ++r) {
      double offset = exact.rows[r][3];
      for (int c = 0; c < 3; ++c) {
        csc.rows[r][c] = term(4096 * exact.rows[r][c]);
        offset += (exact.rows[r][c] - csc.rows[r][c] * unit / 4096) * anchor[c];
      }
      csc.rows[r][3] = term(offset);
    }
  }
  return csc;
}

int automatic_mode(ColourSpace from, ColourSpace to) {
  if (to.rgb) return from.rgb ? 0 : (from.bt709 ? 3 : 1);
  if (from.rgb) return to.bt709 ? 7 : 5;
  return from.bt709 == to.bt709 ? 0 : (from.bt709 ? 9 : 10);
}

Affine conversion(ColourSpace from, ColourSpace to) {
  return encoder_of(from).inverse().then(encoder_of(to));
}

}  // namespace

void Csc::read_back(Readback& readback) const {
  readback.set(cp::CSC_COEFF_SEL_RB, mode);
  readback.set(cp::RB_CSC_SCALE, scale);
  for (int r = 0; r < 3; ++r) {
    for (int c = 0; c < 4; ++c) readback.set(terms_in_use[r][c], rows[r][c] & 0x1FFF);
  }
}

Csc plain_csc(ColourSpace from, ColourSpace to) {
  return quantised(conversion(from, to), from.black(), automatic_mode(from, to));
}

Csc programmed_csc(const Registers& registers, ColourSpace from, ColourSpace to) {
  if (registers[io::CP_BYPASS] != 0) return {};
  Affine after = gains_and_offsets(registers, to);
  if (registers[cp::VID_ADJ_EN] != 0) after = picture_controls(registers, to).then(after);
  if (registers[cp::CSC_COEFF_SEL] != 0) {
    return quantised(conversion(from, to).then(after), from.black(), automatic_mode(from, to));
  }

  Csc manual{manual_mode, registers[cp::CSC_SCALE]};
  Affine exact;
  for (int r = 0; r < 3; ++r) {
    for (int c = 0; c < 4; ++c) {
      manual.rows[r][c] = signed_field(registers, manual_terms[r][c]);
      exact.rows[r][c] = std::ldexp(manual.rows[r][c], manual.scale - (c < 3 ? 12 : 0));
    }
  }
  // Firmware reads back what it wrote, unless a control changes it.
  const Csc adjusted = quantised(exact.then(after), from.black(), manual_mode);
  const Csc unadjusted = quantised(exact, from.black(), manual_mode);
  return adjusted.scale == unadjusted.scale && adjusted.rows == unadjusted.rows ? manual : adjusted;
}

}  // namespace advsim
