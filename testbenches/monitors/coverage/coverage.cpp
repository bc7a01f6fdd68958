#include "advsim/testbenches/monitors/coverage/coverage.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <nlohmann/json.hpp>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

using Json = nlohmann::json;

/// The library would turn a negative or fractional number into a count without a word.
std::uint64_t count_in(const Json& value) {
  if (!value.is_number_unsigned()) throw InputError("a count is not a whole number");
  return value.get<std::uint64_t>();
}

const Json::object_t& object_in(const Json& value) {
  return value.get_ref<const Json::object_t&>();
}

Coverage::Chip chip_in(const Json& json) {
  Coverage::Chip chip;
  for (const auto& [name, use] : object_in(json.at("fields"))) {
    chip.fields[name] = {count_in(use.at("reads")), count_in(use.at("writes")),
                         count_in(use.at("ones")), count_in(use.at("zeros"))};
  }
  for (const auto& [kind, values] : object_in(json.at("modes"))) {
    for (const auto& [value, runs] : object_in(values)) chip.modes[kind][value] = count_in(runs);
  }
  return chip;
}

template <class Input>
Coverage coverage_in(Input& input, const std::string& file) try {
  const Json json = Json::parse(input);
  if (const std::uint64_t format = count_in(json.at("format")); format != Coverage::format)
    throw InputError(fmt::format("its format, {}, is of another release", format));
  Coverage coverage;
  coverage.runs = count_in(json.at("runs"));
  for (const auto& [name, chip] : object_in(json.at("chips"))) coverage.chips[name] = chip_in(chip);
  for (const auto& [id, use] : object_in(json.at("rules")))
    coverage.rules[id] = {count_in(use.at("raised")), count_in(use.at("measured"))};
  return coverage;
} catch (const std::exception& error) {
  std::string cause = error.what();
  if (cause.front() == '[') cause.erase(0, cause.find("] ") + 2);  // The library's own error code.
  throw InputError(file, "not a coverage file: " + cause);
}

}  // namespace

void Coverage::merge(const Coverage& other) {
  runs += other.runs;
  for (const auto& [name, theirs] : other.chips) {
    Chip& chip = chips[name];
    for (const auto& [field, use] : theirs.fields) {
      FieldUse& sum = chip.fields[field];
      sum = {sum.reads + use.reads, sum.writes + use.writes, sum.ones | use.ones,
             sum.zeros | use.zeros};
    }
    for (const auto& [kind, values] : theirs.modes) {
      for (const auto& [value, count] : values) chip.modes[kind][value] += count;
    }
  }
  for (const auto& [id, use] : other.rules) {
    rules[id].raised += use.raised;
    rules[id].measured += use.measured;
  }
}

std::string to_json(const Coverage& coverage) {
  Json chips = Json::object();
  for (const auto& [name, chip] : coverage.chips) {
    Json fields = Json::object();
    for (const auto& [field, use] : chip.fields) {
      fields[field] = {
          {"reads", use.reads}, {"writes", use.writes}, {"ones", use.ones}, {"zeros", use.zeros}};
    }
    chips[name] = {{"fields", fields}, {"modes", chip.modes}};
  }
  Json rules = Json::object();
  for (const auto& [id, use] : coverage.rules)
    rules[id] = {{"raised", use.raised}, {"measured", use.measured}};
  const Json json{
      {"format", Coverage::format}, {"runs", coverage.runs}, {"chips", chips}, {"rules", rules}};
  return json.dump(1) + "\n";
}

Coverage parse_coverage(const std::string& json, const std::string& file) {
  return coverage_in(json, file);
}

Coverage read_coverage(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(path, std::strerror(errno));
  return coverage_in(file, path);
}

}  // namespace advsim
