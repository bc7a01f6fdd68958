#include "advsim/models/adv7480/control/address_watch.hpp"
#include "advsim/models/adv7480/control/control.hpp"
#include "advsim/models/adv7480/control/firmware_checks.hpp"
#include "advsim/models/adv7480/registers/description.hpp"

// The chip as the host's buses and the source's DDC bus see it.

namespace advsim {

using namespace adv7480;

bool Adv7480Control::select(Time now, std::uint8_t address_byte) {
  advance_to(now);
  cursor_.end();
  const std::uint8_t device = address_byte >> 1;
  straps_.saw(device);
  const Remedies chip{inputs_.alsb, core_.registers};
  const std::optional<Map> map = map_at(inputs_.alsb, core_.registers, device, absent_);
  if (!map) {
    if (!straps_.other_chip_in_use(inputs_.alsb)) explain_nack(now, chip, device, findings);
    return false;
  }
  if (!reset_.admit_i2c(now, findings) || faults_.refuses_address(now, device, findings)) {
    return false;
  }
  check_answer(now, chip, device, *map, findings);
  cursor_.begin(*map, address_byte);
  return true;
}

// It wraps, since Qualcomm's driver asks for a write of 1024 bytes to the EDID map.
std::uint8_t Adv7480Control::next_subaddress() {
  const auto address = static_cast<std::uint8_t>(cursor_.subaddress());
  if (cursor_.writing() || core_.registers[io::READ_AUTO_INC_EN] != 0) {
    cursor_.subaddress() = (address + 1) & 0xFF;
  }
  return address;
}

bool Adv7480Control::write(Time now, std::uint8_t byte) {
  advance_to(now);
  if (faults_.refuses_byte(now, findings)) cursor_.end();
  if (cursor_.take_subaddress(byte)) return true;
  if (!cursor_.writing()) return false;
  write_register(now, {cursor_.map(), next_subaddress(), byte});
  return true;
}

void Adv7480Control::write_register(Time now, const host_port::RegisterWrite<Map>& write) {
  usage_.write(write.map, write.address, write.value);
  Registers& values = core_.registers;
  if (write.map == Map::edid) {
    edid_.load(write.address, write.value, values);
    check_edid_write(now, {inputs_.alsb, values}, edid_, write.address, findings);
    return;
  }
  check_write(now, values, firmware_, write, findings);
  std::uint8_t& held = values.at(write.map, write.address);
  const RegisterRule& rule = description().rule(write.map, write.address);
  held = rule.after_write(held, write.value);
  interrupts_.clear(write.map, write.address, write.value);
  if (write.map != Map::io && (write.value & ~rule.stored) != 0) core_.command = write;
  if (write.sets(hdmi_map::HDCP_REPT_EDID_RESET)) {
    edid_ = {};
    for (int address = rep::KSV_LIST.address(); address <= 0xFF; ++address) {
      values.at(Map::rep, static_cast<std::uint8_t>(address)) = 0;
    }
  }
  if (write.sets(io::MAIN_RESET)) {
    reset_.begin_soft_reset(now);
    enter_reset();
  }
  settle(now);
}

std::uint8_t Adv7480Control::read(Time now) {
  advance_to(now);
  return cursor_.reading() ? read_register(cursor_.map(), next_subaddress())
                           : host_port::released_bus;
}

std::uint8_t Adv7480Control::read_register(Map map, std::uint8_t address) {
  usage_.read(map, address);
  return firmware_.last_read[{static_cast<int>(map), address}] = peek(map, address);
}

void Adv7480Control::stop(Time now) {
  advance_to(now);
  cursor_.end();
}

bool Adv7480Control::jams_sdata(Time now, I2cCue cue) {
  advance_to(now);
  return !reset_.in_reset() && faults_.jams_sdata(now, cue, findings);
}

bool Adv7480Control::spi_awake(Time now) {
  advance_to(now);
  return !core_.in_reset && core_.registers[io::PDN_SPI] == 0;
}

void Adv7480Control::spi_write(Time now, std::uint8_t address, std::uint8_t byte) {
  if (spi_awake(now)) write_register(now, {Map::cbus, address, byte});
}

std::optional<std::uint8_t> Adv7480Control::spi_read(Time now, std::uint8_t address) {
  if (!spi_awake(now) || core_.registers[io::TRI_SPI] != 0) return std::nullopt;
  return read_register(Map::cbus, address);
}

std::uint8_t Adv7480Control::peek(Map map, std::uint8_t address) const {
  if (map == Map::edid) return edid_.peek(address, core_.registers);
  const RegisterRule& rule = description().rule(map, address);
  const bool revision = map == Map::io && (address == io::CHIP_REV_ID.address() ||
                                           address == io::CHIP_REV_ID.address() + 1);
  return rule.read(core_.registers.at(map, address),
                   revision ? rule.reset : interrupts_.state().at(map, address));
}

// Each port behind the DDC pads sees every call, and ignores those that follow another's address.

bool Adv7480Control::Ddc::awake(Time now) {
  chip_->advance_to(now);
  const bool on = !chip_->core_.in_reset && chip_->registers()[hdmi_map::DDC_PWRDN] == 0;
  if (!on) chip_->edid_.stop();
  return on;
}

bool Adv7480Control::Ddc::select(Time now, std::uint8_t address_byte) {
  return awake(now) && chip_->edid_.select(address_byte, chip_->registers());
}

bool Adv7480Control::Ddc::write(Time now, std::uint8_t byte) {
  return awake(now) && chip_->edid_.write(byte, chip_->registers());
}

std::uint8_t Adv7480Control::Ddc::read(Time now) {
  if (!awake(now)) return host_port::released_bus;
  return chip_->edid_.read(now, chip_->registers(), chip_->mhl_mode(), chip_->findings);
}

void Adv7480Control::Ddc::stop(Time now) {
  if (awake(now)) chip_->edid_.stop();
}

}  // namespace advsim
