#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/register_field.hpp"

// The phrases that findings about a chip's registers are made of. Devices are 7-bit addresses.

namespace advsim::host_port {

/// "0x20 (8-bit 0x40)"
std::string device_text(int device);

/// "NACK at 0x44 (8-bit 0x88): cause"
std::string nack_text(int device, std::string_view cause);

/// Adds "w2@0x20 0x0f 0x00" to a list of such writes.
void append_write(std::string& writes, int device, int address, int value);

/// "clear TOD in user-map register 0x03: writes"
std::string remedy_text(std::string_view action, std::string_view map, const Field& field,
                        std::string_view writes);

struct FieldValue {
  const Field& field;
  int value;
};
using Changes = std::vector<FieldValue>;

/// Makes `changes` to one-register fields, calling `send(field)` as each register is complete.
template <class Registers, class Send>
void apply_changes(Registers& registers, const Changes& changes, Send send) {
  for (auto change = changes.begin(); change != changes.end(); ++change) {
    const Field& field = change->field;
    registers.set(field, change->value);
    const auto next = change + 1;
    if (next == changes.end() || next->field.address() != field.address() ||
        next->field.map() != field.map()) {
      send(field);
    }
  }
}

}  // namespace advsim::host_port
