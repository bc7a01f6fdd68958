#include "advsim/testbenches/frontends/regress/scenario/register_names.hpp"

#include <fmt/format.h>

#include <map>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/monitors/coverage/fields.hpp"

namespace advsim::scenario {

namespace {

/// Keys are as plain_key() gives them.
struct RegisterIndex {
  std::multimap<std::string, NamedField> fields;  ///< With and without the map's name.
  std::map<std::string, int> maps;
  std::vector<std::string> spellings;

  explicit RegisterIndex(std::string_view chip) {
    for (const NamedField& field : fields_of(chip)) {
      for (const std::string& name : {std::string(field.info->name), field.name}) {
        fields.emplace(plain_key(name), field);
        spellings.push_back(name);
      }
      maps[plain_key(field.name.substr(0, field.name.find('.')))] = field.info->bits.map();
    }
  }
};

const RegisterIndex& index_of(const std::string& chip) {
  static const auto all = [] {
    std::map<std::string_view, RegisterIndex> indexes;
    for (const PartInfo& part : part_table) indexes.emplace(part.name, part.name);
    return indexes;
  }();
  return all.at(chip);
}

Field register_at(const Node& name, const RegisterIndex& index, const std::string& map_name,
                  const std::string& digits) {
  const auto map = index.maps.find(map_name);
  if (!map_name.empty() && map == index.maps.end()) {
    std::vector<std::string> names;
    names.reserve(index.maps.size());
    for (const auto& known : index.maps) names.push_back(known.first);
    name.fail(fmt::format("there is no map {}; choose {}", script_text::quote(map_name),
                          fmt::join(names, ", ")));
  }
  if (digits.rfind("0x", 0) != 0) name.fail("write an address in hex, with 0x before it");
  Node address = name;
  address.value = digits;
  return {map_name.empty() ? 0 : map->second, fmt::format("{:02X}", address.number(0xFF))};
}

}  // namespace

Field find_register(const Node& name, const std::string& chip) {
  const RegisterIndex& index = index_of(chip);
  const std::string key = plain_key(name.text());
  const auto [first, end] = index.fields.equal_range(key);
  if (first == end) {
    const std::size_t dot = key.find('.');
    const std::string last_part = key.substr(dot + 1);
    if (last_part.find_first_of("0123456789") == 0)
      return register_at(name, index, dot == key.npos ? "" : key.substr(0, dot), last_part);
    const auto elsewhere = index.fields.find(last_part);
    if (elsewhere != index.fields.end()) name.fail("that field is " + elsewhere->second.name);
    name.fail(fmt::format("the {} has no field {}{}", chip, script_text::quote(name.value),
                          did_you_mean(name.value, index.spellings)));
  }
  if (std::next(first) != end) {
    name.fail(fmt::format("several maps have such a field; write {} or {}", first->second.name,
                          std::next(first)->second.name));
  }
  const FieldInfo& field = *first->second.info;
  if (field.array_bytes != 0) {
    name.fail(fmt::format("{} is a run of {} registers from 0x{:02X}; name one by its address",
                          first->second.name, field.array_bytes, field.bits.address()));
  }
  return field.bits;
}

}  // namespace advsim::scenario
