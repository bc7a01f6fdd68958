#include "advsim/testbenches/monitors/coverage/fields.hpp"

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "advsim/models/core/register_description.hpp"

namespace advsim {

std::vector<NamedField> fields_of(std::string_view chip) {
  const std::optional<Part> part = find_part(chip);
  if (!part) return {};
  const bool analog = is_adv728x(*part);
  const RegisterDescription& description = analog ? adv728x::description() : adv7480::description();
  std::vector<NamedField> fields;
  for (const FieldInfo& field : description.fields()) {
    if (!analog || (field.parts & adv728x::part_bit(*part)) != 0)
      fields.push_back({field_path(description, field), &field});
  }
  return fields;
}

}  // namespace advsim
