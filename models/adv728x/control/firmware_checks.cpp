#include "advsim/models/adv728x/control/firmware_checks.hpp"

#include <fmt/core.h>

#include <array>

#include "advsim/models/adv728x/control/findings.hpp"
#include "advsim/models/adv728x/control/input_mux.hpp"
#include "advsim/models/adv728x/control/remedy.hpp"
#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/common/host_port/firmware_checks.hpp"

namespace advsim::adv728x {

namespace {

constexpr int user_map = static_cast<int>(Map::user);

/// ADI's scripts set EN_SFL_PIN, and clear bit 0 of the DIAG controls.
constexpr std::array<host_port::VendorBits, 3> vendor_bits{
    {{user_map, 0x04, 0x02}, {user_map, 0x5D, 0x01}, {user_map, 0x5E, 0x01}}};

void need_for_input(InputFormat format, host_port::MissingWrites<Registers>& missing) {
  switch (format) {
    case InputFormat::cvbs: missing.need_any({{user::REQUIRED_52, 0xCD}}); break;
    case InputFormat::y_c: missing.need({{user::REQUIRED_53, 0xCE}}); break;
    case InputFormat::y_pb_pr: missing.need({{user::REQUIRED_54, 0xC0}}); break;
    case InputFormat::differential_cvbs:
      missing.need(
          {{user::REQUIRED_52, 0xC0}, {user::REQUIRED_5A, 0x90}, {user::REQUIRED_5F, 0xA8}});
      missing.need_any({{user::REQUIRED_60, 0xB}});
      missing.need({{hidden::REQUIRED_B6, 0x08}, {hidden::REQUIRED_C0, 0xA0}});
      break;
  }
  missing.need({{hidden::REQUIRED_9C, 0xFF}});
}

/// Those on which ADI's scripts and Linux agree, for the mode that the registers choose.
host_port::Changes missing_writes(const Configuration& chip) {
  const Registers& values = chip.registers;
  const PartInfo& part = part_info(chip.part);
  host_port::MissingWrites missing(values);
  missing.need({{user::REQUIRED_80, 0x51}, {user::REQUIRED_81, 0x51}, {user::REQUIRED_82, 0x68}});
  if (values[user::DEF_VAL_EN] == 0)
    need_for_input(select_inputs(chip.part, values).format, missing);
  if (values[user2::FL_ENABLE] != 0) missing.need({{hidden::REQUIRED_D9, 0x44}});
  const bool i2p = part.has_i2p && values[vpp::I2C_DEINT_ENABLE] != 0;
  if (i2p) missing.need({{vpp::REQUIRED_A3, 0x00}});
  if (part.has_csi2) {
    missing.need({{csi::REQUIRED_D2, 0xF7},
                  {csi::REQUIRED_D8, 0x65},
                  {csi::REQUIRED_E0, 0x09},
                  {csi::REQUIRED_2C, 0x00}});
    if (i2p) missing.need({{csi::REQUIRED_1D, 0x80}});
  }
  return missing.all();
}

}  // namespace

void check_answer(Time now, const Configuration& chip, std::uint8_t device, Map map,
                  Outbox<Finding>& findings) {
  const auto check = [&](Map other, const Field& address, std::uint8_t free_device) {
    if (other == map || chip.registers[address] != device) return;
    while (map_at(chip.part, chip.alsb, chip.registers, free_device)) ++free_device;
    const std::string name(to_string(other));
    findings.push(rules::map_address_clash(
        now,
        fmt::format("the {} map answers at {}, and hides the {} map, to which {} gives the same "
                    "address",
                    is_main_page(map) ? "main" : to_string(map), host_port::device_text(device),
                    name, host_port::field_names(description(), user_map, address.address(), 0xFF)),
        host_port::remedy_text(fmt::format("give the {} map an address of its own", name), "user",
                               address,
                               writes_for(chip.alsb, chip.registers, {{address, free_device}})),
        name));
  };
  const PartInfo& part = part_info(chip.part);
  if (part.has_i2p) check(Map::vpp, user::VPP_SLAVE_ADDR, recommended_vpp_device);
  if (part.has_csi2) check(Map::csi, user::CSI_TX_SLAVE_ADDR, recommended_csi_device);
}

bool check_page(Time now, const Configuration& chip, Map map, std::uint8_t address,
                Outbox<Finding>& findings) {
  map = home_map(map, address);
  if (map == Map::user || !is_main_page(map)) return false;
  if (description().find_register(static_cast<int>(map), address) != nullptr) return false;
  // Little of the hidden page is known, so there only the basic controls and the addresses count.
  if (map == Map::hidden && address >= 0x20 && address < user::VPP_SLAVE_ADDR.address())
    return false;
  const std::string meant = host_port::field_names(description(), user_map, address, 0xFF);
  if (meant.empty()) return false;
  findings.push(rules::sub_map_selected(
      now,
      fmt::format("the {} sub map is still selected, and has no register 0x{:02X}; in the user "
                  "map that holds {}",
                  to_string(map), address, meant),
      host_port::remedy_text("first clear SUB_USR_EN and bit 7", "user", user::SUB_USR_EN,
                             writes_for(chip.alsb, chip.registers,
                                        {{user::SUB_USR_EN, 0}, {user::HIDDEN_PAGE_EN, 0}}))));
  return true;
}

void check_write(Time now, const Configuration& chip, const host_port::FirmwareWatch& watch,
                 const RegisterWrite& write, Outbox<Finding>& findings) {
  if (check_page(now, chip, write.map, write.address, findings)) return;
  const int map = static_cast<int>(write.map);
  host_port::check_write(
      now, description(), watch,
      {map, write.address, chip.registers.at(write.map, write.address), write.value,
       host_port::vendor_bits_in(vendor_bits, map, write.address), write.map != Map::hidden},
      findings);
}

void follow_stream(Time now, const Configuration& chip, bool powered,
                   host_port::FirmwareWatch& watch) {
  const Field& off = part_info(chip.part).has_csi2 ? csi::CSITX_PWRDN : user::TOD;
  watch.follow_stream(now, powered && chip.registers[off] == 0,
                      [&] { return missing_writes(chip).empty(); });
}

void report_overdue(Time now, const Configuration& chip, const InterruptController& interrupts,
                    host_port::FirmwareWatch& watch, Outbox<Finding>& findings) {
  host_port::report_overdue(
      now, description(), missing_writes(chip), interrupts.pending_sources(chip.registers),
      [&](const host_port::Changes& changes) {
        return writes_for(chip.alsb, chip.registers, changes);
      },
      watch, findings);
}

}  // namespace advsim::adv728x
