#include "advsim/stimuli/host/script/builtins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <map>
#include <utility>

#include "advsim/models/adv728x/registers/map_tracker.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/builtin_text.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

enum class Input { cvbs, differential, yc, ypbpr, bars_pal, bars_ntsc };

struct BuiltinKind {
  std::string_view stem;
  Input input;
  BuiltinInfo info;
};

// clang-format off
constexpr std::array<BuiltinKind, 6> families{{
    {"cvbs", Input::cvbs, {"cvbs[-ainN][-i2p]", "Composite video on AIN1 or AINN, autodetected"}},
    {"cvbs-diff", Input::differential, {"cvbs-diff[-ainN][-i2p]", "Differential composite video on AIN1 and AIN2, or from AINN"}},
    {"yc", Input::yc, {"yc[-ainN][-i2p]", "Y on AIN1 or AINN, C on the next pin"}},
    {"ypbpr", Input::ypbpr, {"ypbpr[-ainN][-i2p]", "Y, Pb, Pr from AIN1 or AINN; on AIN3, AIN4, AIN2 of a four-input part"}},
    {"free-run", Input::bars_pal, {"free-run[-i2p]", "The chip's own colour bars, PAL"}},
    {"free-run-ntsc", Input::bars_ntsc, {"free-run-ntsc[-i2p]", "The chip's own colour bars, NTSC"}},
}};
// clang-format on

constexpr bool is_bars(Input input) {
  return input == Input::bars_pal || input == Input::bars_ntsc;
}

struct Request {
  BuiltinKind family;
  std::optional<int> ain;
  bool i2p = false;
};

std::optional<Request> parse_name(std::string name) {
  const bool i2p = script_text::cut_suffix(name, "-i2p");
  std::optional<int> ain;
  for (int pin = 0; pin <= 9 && !ain; ++pin) {
    if (script_text::cut_suffix(name, fmt::format("-ain{}", pin))) ain = pin;
  }
  for (const BuiltinKind& family : families) {
    if (family.stem == name && !(ain && is_bars(family.input))) return Request{family, ain, i2p};
  }
  return std::nullopt;
}

/// Pb and Pr's own channels are not bonded on four-input parts.
bool needs_manual_mux(const PartInfo& part, Input input) {
  return input == Input::ypbpr && part.ain_of_channel[2] == 0;
}

/// INSEL for each pin that can carry a format's first signal.
std::map<int, int> insel_by_pin(const PartInfo& part, Input input) {
  if (needs_manual_mux(part, input)) return {{3, 0x0C}};
  const int signals = input == Input::cvbs ? 1 : (input == Input::ypbpr ? 3 : 2);
  int insel = input == Input::cvbs ? 0x00 : (input == Input::ypbpr ? 0x0C : 0x08);
  if (input == Input::differential) insel = 0x0E;
  std::map<int, int> choices;
  for (int channel = 0; channel + signals <= 8; channel += signals, ++insel) {
    const int* first = part.ain_of_channel.data() + channel;
    if (std::count(first, first + signals, 0) == 0) choices[*first] = insel;
  }
  return choices;
}

int choose_insel(const PartInfo& part, const Request& request, std::string_view name) {
  const std::map<int, int> choices = insel_by_pin(part, request.family.input);
  const auto choice = request.ain ? choices.find(*request.ain) : choices.begin();
  if (choice != choices.end()) return choice->second;
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& [pin, insel] : choices) {
    names.push_back(fmt::format("{}-ain{}", request.family.stem, pin));
  }
  throw InputError(std::string(name), fmt::format("the {} has no such input; it offers {}",
                                                  part.name, fmt::join(names, ", ")));
}

/// Writes ADI's recommended values, in the order of its scripts for these parts.
class Writer {
 public:
  explicit Writer(const BuiltinOptions& options)
      : part_(part_info(options.part)), main_(adv728x::main_device(options.alsb_high)) {
    main("leave power-down", {{0x0F, 0x00}});
  }

  void bars(bool ntsc) {
    main("an input that goes unused", {{0x00, part_.has_csi2 ? 0x04 : 0x03}});
    main("free-run whatever the input", {{0x0C, 0x37}});
    main(ntsc ? "NTSC M" : "PAL", {{0x02, ntsc ? 0x54 : 0x84}});
    main("colour bars", {{0x14, 0x11}});
  }

  void input(Input input, int insel, const SourceLevels& levels) {
    main("choose the input", {{0x00, insel}});
    if (needs_manual_mux(part_, input)) {
      main("Y on AIN3, Pb on AIN4, Pr on AIN2", {{0xC3, 0x87}, {0xC4, 0x82}});
    }
    main("restart the clamps", {{0x0E, 0x80}, {0x9C, 0x00}, {0x9C, 0xFF}, {0x0E, 0x00}});
    const int vid_sel = (levels.pedestal_525 ? 1 : 0) | (levels.pedestal_625 ? 2 : 0);
    if (vid_sel != 0) main("the source has a pedestal", {{0x02, vid_sel << 4 | 0x04}});
    if (levels.betacam) main("Betacam levels", {{0x01, 0xE8}});
  }

  void core(Input input) {
    const bool csi2 = part_.has_csi2;
    main(csi2 ? "pixel pads off" : "pixel pins on", {{0x03, csi2 ? 0x4E : 0x0C}});
    main("INTRQ pad on", {{0x04, csi2 ? 0x57 : 0x07}});
    main("drive a crystal", {{0x13, 0x00}});
    if (input != Input::yc && input != Input::ypbpr) main("chroma filter SH1", {{0x17, 0x41}});
    main(csi2 ? "LLC off" : "LLC on", {{0x1D, csi2 ? 0xC0 : 0x40}});
    main("front-end bias", {bias(input)});
    main("picture trim", {{0x80, 0x51}, {0x81, 0x51}, {0x82, 0x68}});
    if (csi2 && part_.has_diag) main("DIAG slicer at 1.125 V", {{0x5D, 0x3C}, {0x5E, 0x3C}});
    if (input == Input::differential) {
      main("differential gain and clamp", {{0x5F, 0xA8}, {0x5A, 0x90}, {0x60, 0xB0}});
      main("differential AGC", {{0x0E, 0x80}, {0xB6, 0x08}, {0xC0, 0xA0}, {0x0E, 0x00}});
    }
  }

  void i2p() {
    constexpr int vpp = adv728x::recommended_vpp_device;
    main("give the VPP map an address", {{0xFD, vpp * 2}});
    write(vpp, "deinterlacer on", {{0xA3, 0x00}, {0x5B, 0x00}, {0x55, 0x80}});
  }

  void csi2(bool i2p) {
    constexpr int csi = adv728x::recommended_csi_device;
    main("give the CSI map an address", {{0xFE, csi * 2}});
    if (i2p) {
      write(csi, "data lane timing at 432 Mb/s",
            {{0x01, 0x20}, {0x02, 0x28}, {0x03, 0x38}, {0x04, 0x30}, {0x05, 0x30}});
      write(csi, "clock lane timing at 432 Mb/s", {{0x06, 0x80}, {0x07, 0x70}, {0x08, 0x50}});
    }
    write(csi, "D-PHY on", {{0xDE, 0x02}});
    write(csi, "undocumented", {{0xD2, 0xF7}, {0xD8, 0x65}, {0xE0, 0x09}, {0x2C, 0x00}});
    if (i2p) write(csi, "undocumented, for I2P", {{0x1D, 0x80}});
    write(csi, "transmitter on", {{0x00, 0x00}});
  }

  const std::string& text() const { return text_; }

 private:
  using Write = script_text::Write;

  Write bias(Input input) const {
    if (input == Input::yc) return {0x53, 0xCE};
    if (input == Input::ypbpr) return {0x54, 0xC0};
    if (input == Input::differential) return {0x52, 0xC0};
    return {0x52, part_.has_csi2 ? 0xCB : 0xCD};
  }

  void main(std::string_view why, std::initializer_list<Write> writes) {
    write(main_, why, writes);
  }

  void write(int device, std::string_view why, std::initializer_list<Write> writes) {
    text_ += script_text::adi_lines(device, why, writes);
  }

  PartInfo part_;
  int main_;
  std::string text_;
};

}  // namespace

std::vector<BuiltinInfo> builtin_scripts() {
  std::vector<BuiltinInfo> list;
  list.reserve(families.size());
  for (const BuiltinKind& family : families) list.push_back(family.info);
  return list;
}

std::optional<std::string> builtin_script_text(std::string_view name,
                                               const BuiltinOptions& options) {
  const std::optional<Request> request = parse_name(script_text::lower(name));
  if (!request) return std::nullopt;
  const PartInfo& part = part_info(options.part);
  if (request->i2p && !part.has_i2p) {
    throw InputError(std::string(name),
                     fmt::format("the {} has no I2P: leave out -i2p", part.name));
  }

  const Input input = request->family.input;
  Writer writer(options);
  if (is_bars(input)) {
    writer.bars(input == Input::bars_ntsc);
  } else {
    writer.input(input, choose_insel(part, *request, name), options.levels);
  }
  writer.core(input);
  if (request->i2p) writer.i2p();
  if (part.has_csi2) writer.csi2(request->i2p);
  return writer.text();
}

}  // namespace advsim
