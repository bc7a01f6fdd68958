#pragma once

#include <string>
#include <vector>

#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/hdmi/source.hpp"
#include "tests/stimuli/hdmi/decoder.hpp"

namespace advsim::test {

/// What crossed a TMDS link: each word and the time of its edge.
struct Link {
  /// Throws std::runtime_error if the run comes early or late.
  void add(Time now, const TmdsRun& run);
  /// The words whose edges lie from `from` to before `to`.
  Words between(Time from, Time to) const;
  /// The index of each word that follows a pause, the first included.
  std::vector<std::size_t> bursts() const;
  bool operator==(const Link& other) const { return words == other.words && times == other.times; }

  Words words;
  std::vector<Time> times;
};

/// An EDID EEPROM with a segment pointer. While empty it acknowledges nothing.
template <class Interface = I2cTarget>
struct EdidMemory : Interface {
  bool select(Time, std::uint8_t byte) override {
    address = byte >> 1;
    return !bytes.empty() && (address == 0x50 || (address == 0x30 && bytes.size() > 256));
  }
  bool write(Time, std::uint8_t byte) override {
    (address == 0x30 ? segment : offset) = byte;
    return true;
  }
  std::uint8_t read(Time) override { return bytes.at(segment * 256 + offset++); }
  void stop(Time) override { segment = 0; }

  EdidBytes bytes = default_edid();
  int address = 0;
  std::uint8_t segment = 0;
  std::uint8_t offset = 0;
};

struct Bench {
  explicit Bench(HdmiSource hdmi_source) : source(std::move(hdmi_source)) {}
  Bench(const std::string& spec, const HdmiSourceOptions& options) : source(spec, options) {}

  Bench& run_to(Time time);
  std::vector<std::string> ids() const;

  HdmiSource source;
  EdidMemory<> edid;
  Link link;
  std::vector<I2cRecord> ddc;
  FindingLog findings;
};

/// Options with which the source sends from time 0.
HdmiSourceOptions at_once(const std::string& mode, HdmiFormat format = HdmiFormat::rgb);

Words frames_of(HdmiSource source, int frames);
Words words_in(const std::string& bytes);

}  // namespace advsim::test
