#include "advsim/testbenches/frontends/linux/control_device.hpp"

#include <fmt/core.h>

#include <charconv>
#include <sstream>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/linux/modules/protocol.h"

namespace advsim::uml {

namespace {

constexpr const char* bench_usage = R"(Usage: advsim-bench COMMAND

  attach INPUT...   plug in a source, in place of any that is in its way; as for advsim run
  unplug [PIN]      pull every cable, or that on one AIN pin
  plug [PIN]        put it back
  edid              print the EDID that the HDMI source has read
  exit [STATUS]     end the run
)";

/// The one number that may follow a command, or 0.
int operand_of(const std::vector<std::string>& words, int most) {
  if (words.size() == 1) return 0;
  const std::string& text = words[1];
  int value = -1;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  if (words.size() > 2 || end != text.data() + text.size() || value < 0 || value > most)
    throw InputError(fmt::format("{} takes one number, of up to {}", words[0], most));
  return value;
}

}  // namespace

void ControlDevice::serve() {
  while (const std::optional<Chain> chain = queues[0].pop()) {
    const auto channel = chain->readable.get<std::uint8_t>();
    std::string data(chain->readable.size() - 1, '\0');
    chain->readable.read(1, data.data(), data.size());
    std::string reply;
    if (channel == ADVSIM_CONTROL_COMMAND) {
      reply = reply_to(data);
    } else if (on_output) {
      on_output(channel == ADVSIM_CONTROL_STDOUT ? stdout : stderr, data);
    }
    const std::size_t size = std::min(reply.size(), chain->writable.size());
    chain->writable.write(0, reply.data(), size);
    queues[0].push(*chain, size);
  }
}

std::string ControlDevice::reply_to(const std::string& command) {
  std::vector<std::string> words;
  std::istringstream stream(command);
  for (std::string word; std::getline(stream, word, '\0');) words.push_back(word);
  try {
    return "0" + obey(words);
  } catch (const InputError& error) {
    return fmt::format("2advsim-bench: {}\n", error.what());
  }
}

std::string ControlDevice::obey(const std::vector<std::string>& words) {
  const std::string name = words.empty() ? "" : words[0];
  if (name == "--help" || name == "-h") return bench_usage;
  if (name == "edid" && words.size() == 1) return source_edid();
  if (name == "attach") {
    bench_->attach(later_.read_sources({words.begin() + 1, words.end()}));
  } else if (name == "plug" || name == "unplug") {
    bench_->board().set_plugged(name == "plug", operand_of(words, 8));
  } else if (name == "exit") {
    exit_status_ = operand_of(words, 255);
  } else {
    throw InputError("there is no such command; see advsim-bench --help");
  }
  return {};
}

std::string ControlDevice::source_edid() const {
  const EdidBytes edid = bench_->board().source_edid();
  if (edid.empty()) throw InputError("the source has read no sound EDID since hot plug rose");
  std::string text;
  for (std::size_t i = 0; i < edid.size(); ++i)
    text += fmt::format("{:02x}{}", edid[i], i % 16 == 15 ? '\n' : ' ');
  return text;
}

}  // namespace advsim::uml
