#include "advsim/models/adv7480/control/remedy.hpp"

#include <fmt/core.h>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/adv7480/registers/description.hpp"

namespace advsim::adv7480 {

namespace {

int free_device(bool alsb, const Registers& registers, Map map) {
  std::uint8_t device = sub_map(map).usual_device;
  while (map_at(alsb, registers, device)) --device;
  return device;
}

}  // namespace

std::string Remedies::writes_for(const host_port::Changes& changes) const {
  Registers planned = registers;
  std::string writes;
  const auto device_of = [&](Map map) -> int {
    if (map == Map::io) return io_device(alsb);
    const Field& address = sub_map(map).address;
    if (map_at(alsb, planned, static_cast<std::uint8_t>(planned[address])) != map) {
      planned.set(address, free_device(alsb, planned, map));
      host_port::append_write(writes, io_device(alsb), address.address(), planned[address] * 2);
    }
    return planned[address];
  };
  host_port::apply_changes(planned, changes, [&](const Field& field) {
    const auto map = static_cast<Map>(field.map());
    host_port::append_write(writes, device_of(map), field.address(),
                            planned.at(map, field.address()));
  });
  return writes;
}

std::string Remedies::change(std::string_view action, const host_port::Changes& changes) const {
  const Field& first = changes.front().field;
  return host_port::remedy_text(action, to_string(static_cast<Map>(first.map())), first,
                                writes_for(changes));
}

std::string Remedies::give_address(Map map) const {
  return change(fmt::format("give the {} map an address", to_string(map)),
                {{sub_map(map).address, free_device(alsb, registers, map)}});
}

}  // namespace advsim::adv7480
