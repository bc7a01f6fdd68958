#include "models/base/field_access.hpp"

#include <cctype>

namespace advsim {

std::string field_path(const RegisterDescription& description, const FieldInfo& field) {
  std::string path;
  for (const unsigned char c : description.map_names().at(field.bits.map()))
    path += std::isalnum(c) != 0 ? static_cast<char>(std::tolower(c)) : '_';
  return path.append(".").append(field.name);
}

}  // namespace advsim
