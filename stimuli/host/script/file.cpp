#include "advsim/stimuli/host/script/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <system_error>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/shell.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

using script_text::quote;

/// A title without its case, its spacing or the colons around it.
std::string loose(const std::string& title) {
  std::string key;
  for (const std::string& line : script_text::decode_lines(":" + title, "the title")) key += line;
  key.erase(std::remove(key.begin(), key.end(), ' '), key.end());
  key.erase(key.find_last_not_of(':') + 1);
  key.erase(0, key.find_first_not_of(':'));
  return script_text::lower(key);
}

template <class Test>
std::vector<const Script*> those(const std::vector<Script>& scripts, Test test) {
  std::vector<const Script*> found;
  for (const Script& script : scripts) {
    if (test(script)) found.push_back(&script);
  }
  return found;
}

std::string list_titles(const std::vector<const Script*>& scripts) {
  std::string text;
  for (const Script* script : scripts) text += "\n  " + script->title;
  return text;
}

const Script& choose(const std::vector<Script>& scripts, const std::string& path,
                     const std::string& title) {
  const auto runnable = those(scripts, [](const Script& s) { return !s.commands.empty(); });
  if (runnable.empty()) throw InputError(path, "the file holds no commands");
  if (title.empty()) {
    if (runnable.size() == 1) return *runnable.front();
    throw InputError(path, fmt::format("the file holds {} scripts; name one as '{}#TITLE':{}",
                                       runnable.size(), path, list_titles(runnable)));
  }
  if (runnable.front()->title.empty()) {
    throw InputError(path, "the file has no titles: leave out " + quote("#" + title));
  }

  auto found = those(scripts, [&](const Script& s) { return s.title == title; });
  if (found.empty()) {
    found = those(scripts, [key = loose(title)](const Script& s) { return loose(s.title) == key; });
  }
  if (found.empty()) {
    std::vector<std::string_view> titles;
    titles.reserve(runnable.size());
    for (const Script* script : runnable) titles.emplace_back(script->title);
    const std::string hint = did_you_mean(title, titles);
    throw InputError(path,
                     fmt::format("no script is titled {}{} titles are:{}", quote(title),
                                 hint.empty() ? "; the" : hint + " The", list_titles(runnable)));
  }
  if (found.size() > 1) {
    throw InputError(path, found[1]->title_line,
                     fmt::format("{} is also the title on line {}: rename one", quote(title),
                                 found[0]->title_line));
  }
  if (found[0]->commands.empty()) {
    throw InputError(path, found[0]->title_line, quote(title) + " holds no commands");
  }
  return *found[0];
}

void refuse_root_prompts(const std::string& bytes, const std::string& path) {
  int number = 0;
  for (const std::string& line : script_text::decode_lines(bytes, path)) {
    ++number;
    if (line.empty() || script_text::shell_commands(line.substr(1)).empty()) continue;
    throw InputError(path, number,
                     "the file holds no commands, since this line is a comment: if it starts with "
                     "root's prompt, take that away");
  }
}

void check_pins(const Script& script, const std::vector<ScriptPin>& pins) {
  for (const ScriptCommand& command : script.commands) {
    const auto* change = std::get_if<ScriptPinChange>(&command.action);
    if (change != nullptr && std::count(pins.begin(), pins.end(), change->pin) == 0) {
      const std::string_view name = script_pin_names.at(static_cast<std::size_t>(change->pin));
      throw InputError(script.source, command.line, fmt::format("this part has no {} pin", name));
    }
  }
}

}  // namespace

std::optional<Script> load_script_file(const std::string& spec,
                                       const std::vector<ScriptPin>& pins) {
  // Paths and titles may both hold a #, so the file is the longest part that exists.
  for (std::size_t end = spec.size(); end != 0 && end != std::string::npos;
       end = spec.rfind('#', end - 1)) {
    const std::string path = spec.substr(0, end);
    std::error_code error;
    if (!std::filesystem::exists(path, error)) {
      if (error == std::errc::permission_denied) {
        throw InputError(path, "cannot read it: " + error.message());
      }
      continue;
    }
    const std::string title = spec.substr(std::min(end + 1, spec.size()));
    const std::string bytes = read_whole_file(path, script_text::script_file);
    const std::vector<Script> scripts = parse_scripts(bytes, path);
    if (scripts.empty()) refuse_root_prompts(bytes, path);
    Script script = choose(scripts, path, title);
    check_pins(script, pins);
    return script;
  }
  return std::nullopt;
}

}  // namespace advsim
