#include "advsim/testbenches/monitors/i2c_log/map_followers.hpp"

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"

namespace advsim {

const RegisterDescription& Adv728xFollower::description() const { return adv728x::description(); }

std::optional<int> Adv728xFollower::map_of(std::uint8_t device, std::uint8_t address) const {
  const std::optional<adv728x::Map> map = maps_.map_at(device);
  if (!map) return std::nullopt;
  return static_cast<int>(adv728x::home_map(*map, address));
}

std::uint8_t Adv728xFollower::after(std::uint8_t address, bool /*is_read*/) const {
  return address == 0xFF ? address : address + 1;
}

void Adv728xFollower::write(std::uint8_t device, std::uint8_t address, std::uint8_t value,
                            bool ack) {
  // A soft reset is the one refused byte that acts.
  if (ack || address == adv728x::user::RESET.address()) maps_.write(device, address, value);
}

const RegisterDescription& Adv7480Follower::description() const { return adv7480::description(); }

std::optional<int> Adv7480Follower::map_of(std::uint8_t device, std::uint8_t /*address*/) const {
  const std::optional<adv7480::Map> map = adv7480::map_at(alsb_, registers_, device);
  if (!map) return std::nullopt;
  return static_cast<int>(*map);
}

std::uint8_t Adv7480Follower::after(std::uint8_t address, bool is_read) const {
  return is_read && registers_[adv7480::io::READ_AUTO_INC_EN] == 0 ? address : address + 1;
}

void Adv7480Follower::write(std::uint8_t device, std::uint8_t address, std::uint8_t value,
                            bool ack) {
  if (!ack || device != adv7480::io_device(alsb_)) return;
  registers_.at(adv7480::Map::io, address) = value;
  if (registers_[adv7480::io::MAIN_RESET] != 0) reset();
}

}  // namespace advsim
