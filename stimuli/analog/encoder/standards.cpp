#include "advsim/stimuli/analog/encoder/standards.hpp"

#include <array>

namespace advsim::encoder {

namespace {

constexpr Scanning scanning_625{625, 1728, 2 * 132, {720, 576}, 2.35, 0.2};
constexpr Scanning scanning_525{525, 1716, 2 * 122, {720, 480}, 2.3, 0.14};

constexpr Clock pal_subcarrier{17'734'475, 4};
constexpr Clock pal_m_subcarrier{909 * 4'500'000LL, 4 * 286};
constexpr Clock pal_nc_subcarrier{14'328'225, 4};
constexpr Clock ntsc_subcarrier{315'000'000, 88};
constexpr Clock secam_bell_centre{4'286'000};

struct Row {
  Scanning scanning;
  Modulation modulation;
  Clock subcarrier;
  double burst_start_us;
  int burst_cycles;
  bool pedestal;
};

/// In the order of TvStandard.
constexpr std::array<Row, 9> rows{{
    {scanning_625, Modulation::pal, pal_subcarrier, 5.6, 10, false},
    {scanning_525, Modulation::pal, pal_m_subcarrier, 5.8, 9, true},
    {scanning_625, Modulation::pal, pal_subcarrier, 5.6, 10, true},
    {scanning_625, Modulation::pal, pal_nc_subcarrier, 5.6, 9, false},
    {scanning_525, Modulation::pal, pal_subcarrier, 5.6, 10, false},
    {scanning_525, Modulation::ntsc, ntsc_subcarrier, 5.308, 9, true},
    {scanning_525, Modulation::ntsc, ntsc_subcarrier, 5.308, 9, false},
    {scanning_525, Modulation::ntsc, pal_subcarrier, 5.308, 11, true},
    {scanning_625, Modulation::secam, secam_bell_centre, 5.6, 0, false},
}};

}  // namespace

System system_for(const EncoderSettings& settings) {
  const Row& row = rows.at(static_cast<std::size_t>(settings.standard));
  const bool betacam = settings.format == SignalFormat::ypbpr_betacam;
  const bool component = betacam || settings.format == SignalFormat::ypbpr;
  const bool ire_scale = component ? betacam : row.modulation == Modulation::ntsc;
  const bool pedestal = settings.pedestal.value_or(component ? betacam : row.pedestal);
  const double white = ire_scale ? 100.0 / 140 : 0.7;
  const double burst = settings.standard == TvStandard::pal_m ? 0.316 : 1 - white;
  const Levels levels{1 - white, pedestal ? 0.075 * white : 0, white, burst};
  const int composite_channels = settings.format == SignalFormat::cvbs ? 1 : 2;
  return {row.scanning,
          row.modulation,
          row.subcarrier,
          row.burst_start_us,
          row.burst_cycles,
          levels,
          component ? 3 : composite_channels,
          component};
}

}  // namespace advsim::encoder
