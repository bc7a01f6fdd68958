#include "advsim/models/adv7480/control/firmware_checks.hpp"

#include <array>

#include "advsim/models/adv7480/control/findings.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"
#include "advsim/models/common/host_port/firmware_checks.hpp"

namespace advsim::adv7480 {

namespace {

/// Drivers clear DPLL_PDN along with RX_PDN, and set an unnamed bit for RGB565.
constexpr std::array<host_port::VendorBits, 2> vendor_bits{
    {{static_cast<int>(Map::io), 0x00, 0x10}, {static_cast<int>(Map::io), 0x17, 0x10}}};

bool transmitting(const Registers& values) {
  return values[io::CSI4_EN] != 0 && values[txa::CSITX_PWRDN] == 0;
}

/// ADI's list is not public: these are Linux's, less those that Intel's early tables leave out.
host_port::Changes missing_writes(const Registers& values) {
  using namespace hdmi_map;
  host_port::MissingWrites missing(values);
  const bool from_link = !pixel_port_is_input(values) && values[io::CP_FORCE_FREERUN] == 0 &&
                         values[io::RX_EN] != 0 && values[io::RX_PDN] == 0;
  if (from_link) {
    missing.need({{REQUIRED_00, 1},
                  {REQUIRED_3D, 0x10},
                  {REQUIRED_4E, 0xFE},
                  {REQUIRED_57, 0xA3},
                  {REQUIRED_58, 0x04},
                  {REQUIRED_85, 0x10}});
    missing.need_any({{REQUIRED_3E, 0x7B}, {REQUIRED_3F, 0x5E}, {REQUIRED_4F, 0x18}});
  }
  if (transmitting(values)) {
    missing.need({{txa::REQUIRED_71, 0x33}, {txa::REQUIRED_72, 0x11}, {txa::REQUIRED_1E, 1}});
    missing.need_any({{txa::REQUIRED_31, 0x80}});
    if (from_link) missing.need_any({{txa::REQUIRED_D6, 0x07}, {txa::REQUIRED_DB, 0x10}});
  }
  return missing.all();
}

}  // namespace

void check_write(Time now, const Registers& registers, const host_port::FirmwareWatch& watch,
                 const host_port::RegisterWrite<Map>& write, Outbox<Finding>& findings) {
  const int map = static_cast<int>(write.map);
  host_port::check_write(now, description(), watch,
                         {map, write.address, registers.at(write.map, write.address), write.value,
                          host_port::vendor_bits_in(vendor_bits, map, write.address), false},
                         findings);
}

void check_edid_write(Time now, const Remedies& chip, const EdidPort& edid, std::uint8_t address,
                      Outbox<Finding>& findings) {
  constexpr std::array<std::uint8_t, 8> header{0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
  const Registers& values = chip.registers;
  if (address != header.size() - 1 || values[rep::EDID_SEGMENT_POINTER] == 0) return;
  // In dual mode the upper half holds an EDID of its own, and that mode may be chosen later.
  Registers lower = values;
  lower.set(rep::EDID_SEGMENT_POINTER, 0);
  bool lower_has_header = true;
  for (std::uint8_t i = 0; i <= address; ++i) {
    if (edid.peek(i, values) != header.at(i)) return;
    lower_has_header = lower_has_header && edid.peek(i, lower) == header.at(i);
  }
  if (lower_has_header || values[cbus::DUAL_EDID] != 0) return;
  findings.push(rules::sub_map_selected(
      now,
      "EDID_SEGMENT_POINTER still selects the upper half of the EDID RAM, and an EDID's first "
      "block went there",
      chip.change("first clear EDID_SEGMENT_POINTER", {{rep::EDID_SEGMENT_POINTER, 0}})));
}

void follow_stream(Time now, const Adv7480Settings& core, host_port::FirmwareWatch& watch) {
  const Registers& values = core.registers;
  watch.follow_stream(now,
                      core.core_powered && (transmitting(values) || pixel_port_is_output(values)),
                      [&] { return missing_writes(values).empty(); });
}

void report_overdue(Time now, const Remedies& chip, const InterruptController& interrupts,
                    host_port::FirmwareWatch& watch, Outbox<Finding>& findings) {
  host_port::report_overdue(
      now, description(), missing_writes(chip.registers),
      interrupts.pending_sources(chip.registers),
      [&](const host_port::Changes& changes) { return chip.writes_for(changes); }, watch, findings);
}

}  // namespace advsim::adv7480
