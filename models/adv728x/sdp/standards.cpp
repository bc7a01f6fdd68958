#include "advsim/models/adv728x/sdp/standards.hpp"

#include <array>

namespace advsim::sdp {

namespace {

using Id = ColourStandard;

// Levels are those of BT.1700.
constexpr int ire(int count) { return millivolts(count * 1000.0 / 140); }
constexpr int white_700 = millivolts(700);
constexpr int sync_300 = millivolts(300);

constexpr std::array<Standard, 8> standards{{
    {Id::ntsc, scan_525, Modulation::ntsc, 315e6 / 88, ire(100), ire(40), ire(20)},
    {Id::ntsc_443, scan_525, Modulation::ntsc, 4'433'618.75, ire(100), ire(40), ire(20)},
    {Id::pal_m, scan_525, Modulation::pal, 3'575'611.89, white_700, sync_300, millivolts(158)},
    {Id::pal_60, scan_525, Modulation::pal, 4'433'618.75, white_700, sync_300, millivolts(150)},
    {Id::pal, scan_625, Modulation::pal, 4'433'618.75, white_700, sync_300, millivolts(150)},
    {Id::secam, scan_625, Modulation::secam, 4'286'000, white_700, sync_300, millivolts(95)},
    {Id::pal_nc, scan_625, Modulation::pal, 3'582'056.25, white_700, sync_300, millivolts(150)},
    {Id::secam_525, scan_525, Modulation::secam, 4'286'000, white_700, sync_300, millivolts(95)},
}};

bool enabled(Id id, const Registers& registers) {
  constexpr std::array enables{user::AD_NTSC_EN, user::AD_N443_EN,  user::AD_PALM_EN,
                               user::AD_P60_EN,  user::AD_PAL_EN,   user::AD_SECAM_EN,
                               user::AD_PALN_EN, user::AD_SEC525_EN};
  return registers[enables[static_cast<int>(id)]] != 0;
}

/// The line count weighs most, then the subcarrier's band, then the kind of modulation.
int distance(const Standard& a, const Standard& b) {
  return (a.scan.lines != b.scan.lines ? 4 : 0) +
         ((a.subcarrier > 4e6) != (b.subcarrier > 4e6) ? 2 : 0) +
         (a.modulation != b.modulation ? 1 : 0);
}

Id shown_by(bool is_625, Carrier carrier) {
  switch (carrier) {
    case Carrier::none: return is_625 ? Id::pal : Id::ntsc;
    case Carrier::ntsc_358: return is_625 ? Id::pal_nc : Id::ntsc;
    case Carrier::pal_358: return is_625 ? Id::pal_nc : Id::pal_m;
    case Carrier::ntsc_443: return is_625 ? Id::pal : Id::ntsc_443;
    case Carrier::pal_443: return is_625 ? Id::pal : Id::pal_60;
    case Carrier::secam: break;
  }
  return is_625 ? Id::secam : Id::secam_525;
}

}  // namespace

const Standard& standard_of(ColourStandard id) { return standards[static_cast<int>(id)]; }

std::optional<ColourStandard> forced_standard(const Registers& registers) {
  constexpr std::array forced{Id::ntsc,  Id::ntsc,  Id::pal_60, Id::ntsc_443, Id::pal,   Id::pal,
                              Id::pal_m, Id::pal_m, Id::pal_nc, Id::pal_nc,   Id::secam, Id::secam};
  const int selected = registers[user::VID_SEL];
  if (selected < 4) return std::nullopt;
  return forced[selected - 4];
}

ColourStandard identify(bool is_625, Carrier carrier, const Registers& registers) {
  const Standard& shown = standard_of(shown_by(is_625, carrier));
  if (enabled(shown.id, registers)) return shown.id;
  const Standard* nearest = nullptr;
  for (const Standard& other : standards) {
    if (!enabled(other.id, registers)) continue;
    if (nearest == nullptr || distance(shown, other) < distance(shown, *nearest)) nearest = &other;
  }
  return nearest != nullptr ? nearest->id : shown.id;
}

bool has_pedestal(ColourStandard id, const Registers& registers) {
  const int selected = registers[user::VID_SEL];
  if (selected >= 4) return selected % 2 == 1 && selected != 0xF;
  if (id == Id::ntsc || id == Id::ntsc_443 || id == Id::pal_m) return (selected & 1) != 0;
  return (id == Id::pal || id == Id::pal_nc) && (selected & 2) != 0;
}

}  // namespace advsim::sdp
