#include "advsim/models/adv728x/vdp/services.hpp"

namespace advsim::vbi {

namespace {

constexpr std::uint8_t first_line_register = 0x65;
constexpr std::uint8_t last_line_register = 0x77;

constexpr bool within(int line, int first, int last) { return line >= first && line <= last; }

Service default_service_625(int line) {
  if (line == 22 || line == 335) return Service::captions;
  if (line == 23) return Service::wss_or_cgms;
  const bool teletext =
      within(line, 6, 15) || within(line, 20, 312) || within(line, 319, 328) || line >= 333;
  return teletext ? Service::teletext : Service::none;
}

Service default_service_525(int line) {
  if (line == 21 || line == 284) return Service::captions;
  if (line == 20 || line == 283) return Service::wss_or_cgms;
  const bool teletext = within(line, 10, 13) || line == 15 || within(line, 17, 263) ||
                        within(line, 272, 276) || line == 278 || line >= 280;
  return teletext ? Service::teletext : Service::none;
}

/// The address of the line register that governs a line, or 0.
int register_of(const LinePlace& place) {
  const bool even = place.even_field();
  // Counted as in the odd field, with which the even field's lines share registers.
  const int line = place.number - (!even ? 0 : place.is_625 ? 313 : 263);
  if (place.is_625) {
    if (line < (even ? 5 : 6)) return 0;
    return line > 24 ? last_line_register : first_line_register + line - 6;
  }
  if (line < (even ? 9 : 10)) return 0;
  if (within(line, 23, 25)) return first_line_register + line - 23;
  return line > 22 ? last_line_register : last_line_register + line - 22;
}

}  // namespace

Service service_on(const LinePlace& place, const adv728x::Registers& registers) {
  if (registers[adv728x::vdp::MAN_LINE_PGM] == 0) {
    return place.is_625 ? default_service_625(place.number) : default_service_525(place.number);
  }
  const auto address = static_cast<std::uint8_t>(register_of(place));
  if (address == 0) return Service::none;
  const int codes = registers.at(adv728x::Map::vdp, address);
  return static_cast<Service>(place.even_field() ? codes & 0xF : codes >> 4);
}

}  // namespace advsim::vbi
