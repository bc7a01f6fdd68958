#pragma once

#include <optional>

#include "advsim/models/adv728x/registers/registers.hpp"
#include "advsim/models/adv728x/sdp/status.hpp"
#include "advsim/models/adv728x/sdp/units.hpp"

namespace advsim::sdp {

using adv728x::Registers;
namespace user = adv728x::user;
namespace user2 = adv728x::user2;

/// A raster of BT.601.
struct Scan {
  int lines;
  int samples;       ///< In a line.
  int active_from;   ///< Samples from the leading edge of sync to the first pixel.
  int picture_rows;  ///< In a field.

  constexpr bool is_625() const { return lines == 625; }
  constexpr Place period() const {
    return (Place{samples} * adc_clock.numerator() << place_bits) / 13'500'000;
  }
};
inline constexpr Scan scan_625{625, 864, 132, 288};
inline constexpr Scan scan_525{525, 858, 122, 240};

enum class Modulation { ntsc, pal, secam };

/// What the back porch shows of the colour system. With the line count, it names a standard.
enum class Carrier { none, ntsc_358, pal_358, ntsc_443, pal_443, secam };

struct Standard {
  ColourStandard id;
  Scan scan;
  Modulation modulation;
  double subcarrier;  ///< Hz; for SECAM the centre of the bell filter.
  int white;          ///< Above blanking.
  int sync_depth;
  int burst;  ///< Peak amplitude.
};

const Standard& standard_of(ColourStandard id);

/// The standard that VID_SEL forces, if it does.
std::optional<ColourStandard> forced_standard(const Registers& registers);

/// The standard that a signal shows or, if autodetection of that is disabled, the nearest enabled.
ColourStandard identify(bool is_625, Carrier carrier, const Registers& registers);

/// Whether VID_SEL expects black to stand 7.5 IRE above blanking in this standard.
bool has_pedestal(ColourStandard id, const Registers& registers);

}  // namespace advsim::sdp
