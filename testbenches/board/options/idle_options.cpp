#include "advsim/testbenches/board/options/idle_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "advsim/stimuli/files/picture/footage.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"
#include "advsim/testbenches/board/options/findings.hpp"

namespace advsim {

namespace {

/// What a run has for options to act on.
struct Uses {
  bool source = false;
  bool link = false;         ///< HDMI or MHL.
  bool encoder = false;      ///< A pattern, a picture or a video.
  bool signal_file = false;  ///< Or a capture.
  bool file_that_ends = false;
  bool script = false;
  bool builtin = false;
  bool link_builtin = false;
  bool pins = false;
};

void add_source(const std::string& spec, Uses& uses) {
  const bool encoded = Footage::accepts(spec);
  const bool still = spec.rfind("pattern:", 0) == 0 || lower_case_extension(spec) == ".png";
  uses.source = true;
  uses.encoder = uses.encoder || encoded;
  uses.signal_file = uses.signal_file || !encoded;
  uses.file_that_ends = uses.file_that_ends || !still;
}

void add_script(const Script& script, Uses& uses) {
  std::error_code ignored;
  uses.script = true;
  if (script.source.find_first_of("/.") != std::string::npos) return;
  if (std::filesystem::exists(script.source, ignored)) return;
  uses.builtin = true;
  uses.link_builtin = uses.link_builtin || script.source.rfind("hdmi-", 0) == 0 ||
                      script.source.rfind("mhl-", 0) == 0;
}

Uses uses_of(const command::Arguments& arguments, const Request& request) {
  Uses uses;
  for (const auto& [name, value] : arguments.in_order()) {
    if (name.rfind("ain", 0) == 0 || name == "hdmi" || name == "mhl" || name == "pixel-in")
      add_source(value, uses);
    if (name == "audio" && !lower_case_extension(value).empty()) uses.file_that_ends = true;
  }
  uses.link = sources_of(request.board).sound;
  for (const Script& script : scripts_of(request.board).scripts) add_script(script, uses);
  const BoardLevels& levels = request.levels;
  for (const Level level : {levels.input, levels.i2c, levels.video, levels.audio})
    uses.pins = uses.pins || level == Level::pins;

  // A program may run a built-in and attach a source later, and a bench may drive the pins itself.
  if (request.front_end == FrontEnd::c) uses.script = uses.builtin = uses.link_builtin = true;
  if (info_of(request.front_end).ending != FrontEndInfo::Ending::frames &&
      request.front_end != FrontEnd::exec)
    uses.link = true;
  if (request.front_end == FrontEnd::hdl)
    uses.signal_file = uses.signal_file || is_adv728x(part_of(request.board));
  return uses;
}

}  // namespace

std::vector<Finding> idle_options(const command::Arguments& arguments, const Request& request) {
  const Uses uses = uses_of(arguments, request);
  std::vector<Finding> found;
  const auto check = [&](std::initializer_list<const char*> names, bool acts, const char* why,
                         const char* remedy) {
    for (const char* name : names) {
      if (acts || !arguments.has(name)) continue;
      found.push_back(rules::option_no_effect(
          0, fmt::format("--{} changes nothing, as {}", name, why), remedy, name));
    }
  };
  const bool usual_corner = !arguments.has("corner") || arguments.text("corner") == "typ";
  const char* no_pins = "no port runs at the pins level";
  check({"corner"}, uses.pins || usual_corner, no_pins, "add --level pins");
  check({"check-timing"}, uses.pins, no_pins, "add --level pins");
  check({"audio-level"}, !is_adv728x(part_of(request.board)), "this part has no audio port", "");
  check({"edid", "full-range"}, uses.link_builtin, "no built-in HDMI or MHL script runs",
        "have your own script make those writes");
  check({"spi"}, uses.script, "no script runs", "");
  check({"rate"}, uses.signal_file, "no source is a signal file or a capture", "");
  check({"loop"}, uses.file_that_ends, "no source has an end", "");
  check({"mode"}, uses.encoder, "no source is a pattern, a picture or a video", "");
  check({"standard", "format"}, uses.encoder || uses.builtin,
        "nothing is encoded, and no built-in script runs", "");
  check({"unplug", "plug"}, uses.source, "no source is plugged in", "");
  check({"cable"}, uses.link, "there is no HDMI or MHL source", "");
  return found;
}

}  // namespace advsim
