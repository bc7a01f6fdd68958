#pragma once

#include <string>

#include "models/base/register_description.hpp"

namespace advsim {

/// A field's value, given `read(address)` for the registers of its map.
template <class Read>
int field_value(const Field& field, Read&& read) {
  int value = 0;
  for (const BitRange& range : field)
    value = value << range.width() | (read(range.address) & range.mask()) >> range.lsb;
  return value;
}

/// Such as "user.BRI" or "interrupt_vdp.SD_LOCK_Q": fit for a waveform or a JSON key.
std::string field_path(const RegisterDescription& description, const FieldInfo& field);

}  // namespace advsim
