#include <fmt/format.h>

#include <vector>

#include "advsim/models/core/rule_ids.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "advsim/testbenches/monitors/coverage/fields.hpp"

namespace advsim {

namespace {

class Tally {
 public:
  void add(std::string_view name, bool touched) {
    ++all_;
    if (!touched) missed_.emplace_back(name);
  }

  std::string line(std::string_view what, bool holes) const {
    std::string text = fmt::format("  {} of {} {}\n", all_ - missed_.size(), all_, what);
    if (holes && !missed_.empty())
      text += fmt::format("    not {}\n", fmt::join(missed_, "\n    not "));
    return text;
  }

 private:
  std::size_t all_ = 0;
  std::vector<std::string> missed_;
};

std::string chip_summary(const std::string& name, const Coverage::Chip& chip, bool holes) {
  Tally written;
  Tally toggled;
  Tally read;
  for (const auto& [path, field] : fields_of(name)) {
    if (field->effect != Effect::acts) continue;
    const auto found = chip.fields.find(path);
    const Coverage::FieldUse use =
        found == chip.fields.end() ? Coverage::FieldUse{} : found->second;
    if (field->access == Access::ro) {
      read.add(path, use.reads != 0);
    } else {
      written.add(path, use.writes != 0);
      toggled.add(path, (use.ones & use.zeros) != 0);
    }
  }
  std::string text = name + "\n" + written.line("control fields written", holes) +
                     toggled.line("written with more than one value", false) +
                     read.line("status fields read", holes);
  for (const auto& [kind, values] : chip.modes) {
    std::vector<std::string_view> names;
    for (const auto& value : values) names.emplace_back(value.first);
    text += fmt::format("  {}: {}\n", kind, fmt::join(names, ", "));
  }
  return text;
}

}  // namespace

std::string summary(const Coverage& coverage, bool holes) {
  std::string text = fmt::format("{} run{}\n", coverage.runs, coverage.runs == 1 ? "" : "s");
  for (const auto& [name, chip] : coverage.chips) text += chip_summary(name, chip, holes);
  Tally rules;
  for (const std::string_view id : all_rule_ids())
    rules.add(id, coverage.rules.count(std::string(id)) != 0);
  return text + "rules\n" + rules.line("raised or measured", holes);
}

}  // namespace advsim
