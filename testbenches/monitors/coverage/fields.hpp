#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "advsim/models/core/register_description.hpp"

namespace advsim {

struct NamedField {
  std::string name;  ///< MAP.FIELD, with the map's name in lower case and without spaces.
  const FieldInfo* info;
};

/// The fields of a part, by its name for --chip. None for an unknown one.
std::vector<NamedField> fields_of(std::string_view chip);

}  // namespace advsim
