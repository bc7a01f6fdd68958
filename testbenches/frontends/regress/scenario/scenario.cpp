#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/board/options/arguments.hpp"
#include "advsim/testbenches/frontends/regress/scenario/matrix.hpp"
#include "advsim/testbenches/frontends/regress/scenario/settings.hpp"

namespace advsim::scenario {

namespace {

void check_version(const Node& root) {
  if (root.kind != Node::Kind::map)
    root.fail("a scenario is keys with values, and begins with 'version: 1'");
  const Node* version = root.find("version");
  if (version != nullptr && version->number() != newest_version) {
    version->fail(fmt::format("this advsim reads version {}, and the file is of version {}",
                              newest_version, version->number()));
  }
  std::vector<std::string_view> keys{
      "version", "name",   "description", "timeout", "matrix",
      "events",  "expect", "tags",        "skip",    "expected-failure"};
  keys.insert(keys.end(), setting_names().begin(), setting_names().end());
  root.allow_keys(keys);
  if (version == nullptr) root.fail("'version: 1' is missing");
}

std::string read_chip(const Node& node) {
  const std::vector<std::string_view> names = part_names();
  if (std::count(names.begin(), names.end(), node.word()) == 0) {
    node.fail(fmt::format("there is no {}; choose {}", script_text::quote(node.value),
                          fmt::join(names, ", ")));
  }
  return node.word();
}

/// As after a script's `pin`.
ScriptPinChange read_pin_change(const Node& node, const std::string& chip) {
  const std::string& text = node.text();
  if (text.find_first_of("\r\n") != text.npos) node.fail("give a pin and its level, on one line");
  ScriptPinChange change;
  try {
    change =
        std::get<ScriptPinChange>(parse_scripts("pin " + text, "").at(0).commands.at(0).action);
  } catch (const InputError& error) {
    const std::string message = error.what();  // It begins with the line of a nameless script.
    node.fail(message.substr(message.find(' ') + 1));
  }
  const std::vector<ScriptPin> pins = script_pins(parse_part(chip));
  if (std::count(pins.begin(), pins.end(), change.pin) == 0) {
    node.fail(fmt::format("the {} has no {} pin", chip,
                          script_pin_names.at(static_cast<std::size_t>(change.pin))));
  }
  return change;
}

Event read_event(const Node& entry, const Node& kind, const std::string& chip) {
  entry.allow_keys({"at", kind.key});
  const Time at = entry.at("at").time();
  const auto setting = [&](const std::string& name, const std::string& value) {
    return Event{entry.line, at, Setting{kind.line, name, value}};
  };
  std::string word = kind.word();
  if (kind.key == "pin") return {entry.line, at, read_pin_change(kind, chip)};
  if (kind.key == "cec-send") return setting("cec-send", time_text(at) + "=" + word);
  if (kind.key == "standard") {
    kind.read(parse_tv_standard);
    return {entry.line, at, StandardChange{kind.text()}};
  }
  if (kind.key == "mode") {
    kind.read(parse_hdmi_mode);
    return setting("change-mode", time_text(at) + "=" + word);
  }
  if (kind.key == "fault") {
    word.erase(std::remove(word.begin(), word.end(), ' '), word.end());
    word.insert(std::min(word.find(','), word.size()), "@" + time_text(at));
    kind.read([&](const std::string&) { return parse_fault(word); });
    return setting("fault", word);
  }
  if (word != "plug" && word != "unplug")
    kind.fail(script_text::quote(kind.value) + " is neither plug nor unplug");
  return setting(word, time_text(at));
}

std::vector<Event> read_events(const Node& list, const std::string& chip) {
  std::vector<Event> events;
  std::size_t standards = 0;
  for (const Node& entry : list.one_or_more()) {
    const Node& kind = entry.one_of(event_kinds());
    events.push_back(read_event(entry, kind, chip));
    events.back().text = kind.key == "do" ? kind.word() : kind.key + " " + kind.word();
    standards += std::holds_alternative<StandardChange>(events.back().action) ? 1 : 0;
    if (standards > most_standard_events)
      entry.fail(fmt::format("over {} switch the standard", most_standard_events));
  }
  std::stable_sort(events.begin(), events.end(),
                   [](const Event& a, const Event& b) { return a.at < b.at; });
  return events;
}

/// `no` or `false` is none, so that a matrix can give one to some of its cases.
std::string reason_in(const Node& node) {
  if (node.word() == "yes" || node.word() == "true") return "no reason is given";
  return node.word() == "no" || node.word() == "false" ? "" : node.text();
}

Scenario read_case(const Node& body, const std::string& file, const std::string& variant) {
  Scenario scenario;
  scenario.file = file;
  scenario.name = std::filesystem::path(file).stem();
  scenario.variant = variant;
  const std::string chip = read_chip(body.at("chip"));
  for (const Node& item : body.items) {
    if (item.key == "name") {
      scenario.name = item.text();
    } else if (item.key == "description") {
      scenario.description = item.text();
    } else if (item.key == "timeout") {
      scenario.timeout = item.time();
      if (scenario.timeout == 0) item.fail("it must be more than 0");
    } else if (item.key == "tags") {
      for (const Node& tag : item.one_or_more()) scenario.tags.push_back(tag.word());
    } else if (item.key == "skip") {
      scenario.skip = reason_in(item);
    } else if (item.key == "expected-failure") {
      scenario.expected_failure = reason_in(item);
    } else if (item.key == "events") {
      scenario.events = read_events(item, chip);
    } else if (item.key == "expect") {
      for (const Node& entry : item.one_or_more())
        scenario.expectations.push_back(read_expectation(entry, chip));
    } else if (item.key != "version") {
      for (Setting& setting : read_settings(item)) scenario.settings.push_back(std::move(setting));
    }
  }
  return scenario;
}

}  // namespace

const std::vector<std::string_view>& event_kinds() {
  static const std::vector<std::string_view> kinds{"do",  "standard", "mode",
                                                   "pin", "fault",    "cec-send"};
  return kinds;
}

std::string title_of(const std::string& name, const std::string& variant) {
  return variant.empty() ? name : name + " [" + variant + "]";
}

std::vector<Scenario> parse_scenarios(std::string_view bytes, const std::string& file) {
  if (bytes.size() > largest_file)
    throw InputError(file,
                     fmt::format("over {} MiB is too large for a scenario", largest_file >> 20));
  try {
    const Node root = parse_yaml_file(bytes, file);
    check_version(root);
    std::vector<Scenario> cases;
    expand_matrix(root, setting_names(), [&](const Node& body, const std::string& variant) {
      try {
        cases.push_back(read_case(body, file, variant));
      } catch (const LineError& error) {
        throw LineError(error.line, title_of(error.what(), variant));
      }
    });
    return cases;
  } catch (const LineError& error) {
    throw InputError(file, error.line, error.what());
  }
}

}  // namespace advsim::scenario
