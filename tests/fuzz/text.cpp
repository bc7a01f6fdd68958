#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/models/core/time.hpp"
#include "advsim/stimuli/analog/encoder/settings_text.hpp"
#include "advsim/stimuli/analog/rate.hpp"
#include "advsim/stimuli/files/picture/patterns.hpp"
#include "advsim/stimuli/files/text/text_file.hpp"
#include "advsim/stimuli/hdmi/edid/support.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/testbenches/board/options/request.hpp"
#include "advsim/testbenches/board/options/words.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"
#include "advsim/testbenches/monitors/coverage/coverage.hpp"
#include "tests/fuzz/fuzz.hpp"

namespace advsim::fuzz {

namespace {

using Text = const std::string&;

void any_text(Text bytes) {
  constexpr TextKind kind{"text", 1 << 20};
  const std::string clean = decode_text(bytes, "f", kind);
  require(decode_text(clean, "f", kind) == clean, "decoded text is clean");
  const std::string spaced = indent_with_spaces(clean, "f");
  require(std::count(spaced.begin(), spaced.end(), '\n') ==
              std::count(clean.begin(), clean.end(), '\n'),
          "lines keep their numbers");
}

void script(Text bytes) {
  for (const Script& each : parse_scripts(bytes, "s")) {
    for (const ScriptCommand& command : each.commands) {
      const auto* transfer = std::get_if<ScriptTransfer>(&command.action);
      if (transfer == nullptr) continue;
      require(!transfer->messages.empty(), "a transfer has a message");
      for (const I2cMessage& message : transfer->messages) {
        require(message.address < 0x80, "an address has 7 bits");
      }
    }
  }
}

void edid(Text bytes) {
  const EdidBytes loaded = load_edid(scratch_file("edid", bytes));
  require(loaded.size() == edid_layout::declared_size(loaded), "a loaded EDID is whole");
}

/// What a source reads over DDC, with its checksums put right.
void edid_blocks(Text bytes) {
  EdidBytes blocks(edid_layout::header.begin(), edid_layout::header.end());
  blocks.insert(blocks.end(), bytes.begin(), bytes.end());
  constexpr std::size_t size = edid_layout::block_size;
  blocks.resize((blocks.size() + size - 1) / size * size);
  for (std::size_t first = 0; first < blocks.size(); first += size) {
    blocks[first + size - 1] = edid_layout::checksum(blocks, first);
  }
  const EdidSupport support(blocks);
  for (const hdmi::Mode& mode : hdmi::modes()) support.lists(mode);
  support.lists_pcm(2, 48'000);
}

void fault(Text text) {
  const std::string written = to_string(parse_fault(text));
  try {
    require(to_string(parse_fault(written)) == written, "a fault reads back as it is written");
  } catch (const InputError&) {
    require(false, "a written fault can be read");
  }
}

void impairments(Text text) {
  EncoderSettings settings;
  parse_impairments(text, settings.impairments);
  check_encoder_settings(settings);
}

void vbi(Text text) {
  EncoderSettings settings;
  parse_vbi(text, settings.vbi);
  check_encoder_settings(settings);
}

/// The word splitter, the options of `advsim run`, and the sources that they make.
void board(const char* chip, Text words) {
  // A path could lead to any of the machine's files, and no C string holds a zero.
  if (words.find('/') != words.npos || words.find('\0') != words.npos) return;
  read_request(FrontEnd::c,
               read_arguments(FrontEnd::c, command::split_words(words), parse_part(chip)));
}

void coverage(Text json) {
  const std::string written = to_json(parse_coverage(json, "c"));
  const Coverage again = parse_coverage(written, "c");
  require(to_json(again) == written, "coverage reads back as it is written");
  summary(again, false);
}

constexpr Parser text_parsers[]{
    {'t', any_text},
    {'s', script},
    {'e', edid},
    {'E', edid_blocks},
    {'f', fault},
    {'i', impairments},
    {'v', vbi},
    {'r', [](Text text) { require(parse_rate(text).hertz() >= 1, "a rate is 1 Hz or more"); }},
    {'T', [](Text text) { require(read_time_text("t", text) >= 0, "no time is negative"); }},
    {'m', [](Text text) { parse_hdmi_mode(text); }},
    {'h', [](Text text) { parse_hdcp(text); }},
    {'p',
     [](Text text) {
       draw_pattern(text, {16, 4});
     }},
    {'d', [](Text text) { did_you_mean(text, script_pin_names); }},
    {'c', coverage},
    {'y', [](Text bytes) { scenario::parse_scenarios(bytes, "y"); }},
    {'a', [](Text words) { board("adv7282a-m", words); }},
    {'b', [](Text words) { board("adv7480", words); }},
};

}  // namespace

void fuzz_text(std::string_view bytes) { run_parser(text_parsers, bytes); }

}  // namespace advsim::fuzz
