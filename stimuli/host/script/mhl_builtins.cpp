#include "advsim/stimuli/host/script/mhl_builtins.hpp"

#include <fmt/format.h>

#include <array>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/host/script/builtin_text.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

/// An MHL 2.1 sink that gives 900 mA: RGB and YCbCr to 75 MHz, 8-channel audio, RCP, RAP and a
/// 64-byte scratchpad. It claims no adopter's ID.
constexpr std::array<int, 16> sink_capabilities{0x00, 0x21, 0x31, 0x00, 0x00, 0x37, 0x03, 0x00,
                                                0x41, 0x0F, 0x07, 0x00, 0x00, 0x40, 0x33, 0x00};

class MhlHostWriter {
 public:
  MhlHostWriter(bool alsb_high, bool dual_edid) {
    text_ +=
        script_text::adi_lines(adv7480::io_device(alsb_high), "VBUS_EN pad on", {{0x0F, 0x01}});
    text_ += fmt::format("w17@{:#04x} 0x00 {:#04x} # device capabilities\n", device_,
                         fmt::join(sink_capabilities, " "));
    write("VBUS and discovery on", {{0x10, dual_edid ? 0x07 : 0x03}});
    poll("a source has connected", 0x11, 0x04, 0x04, "4 s");

    command("WRITE_STAT: DCAP_RDY", {{0x18, 0x60}, {0x19, 0x30}, {0x1A, 0x01}});
    command("SET_INT: DCAP_CHG", {{0x19, 0x20}});
    poll("the source's DCAP_RDY", 0x30, 0x01, 0x01);
    command("READ_DEVCAP: MHL_VERSION", {{0x18, 0x61}, {0x19, 0x01}});
    expect("no later than MHL 3", 0x00, 0xC0);
    command("READ_DEVCAP: DEV_CAT", {{0x19, 0x02}});
    expect("a source", 0x02, 0x0F);

    command("WRITE_STAT: PATH_EN", {{0x18, 0x60}, {0x19, 0x31}, {0x1A, 0x08}});
    command("SET_HPD", {{0x18, 0x64}});
    poll("the source's LINK_MODE: 24-bit, path on", 0x31, 0x0B, 0x0F);
    write("clear what the handshake raised", {{0x24, 0x01}, {0x13, 0x6F}});
  }

  const std::string& text() const { return text_; }

 private:
  void write(std::string_view why, std::initializer_list<script_text::Write> writes) {
    text_ += script_text::adi_lines(device_, why, writes);
  }

  void poll(std::string_view why, int address, int value, int mask, const char* timeout = "1 s") {
    text_ += fmt::format("poll {:02X} {:02X} {:02X} mask {:02X} timeout {} ; {}\n", device_ * 2,
                         address, value, mask, timeout, why);
  }

  void expect(std::string_view why, int reply, int mask) {
    text_ +=
        fmt::format("expect {:02X} 1D {:02X} mask {:02X} ; {}\n", device_ * 2, reply, mask, why);
  }

  void command(std::string_view what, std::initializer_list<script_text::Write> writes) {
    write(what, writes);
    write("send it", {{0x1B, 0x01}});
    poll("done", 0x1C, 0x01, 0x87, "400 ms");
  }

  int device_ = adv7480::sub_map(adv7480::Map::cbus).usual_device;
  std::string text_;
};

}  // namespace

std::vector<BuiltinInfo> mhl_builtin_scripts() {
  return {{"mhl-rgb888[-Nlane][-tdm]", "MHL to RGB888; each other hdmi- script has its mhl- too"}};
}

std::optional<std::string> mhl_builtin_script_text(std::string_view name, bool alsb_high,
                                                   const Adv7480ScriptOptions& options,
                                                   const std::vector<std::uint8_t>& mhl_edid) {
  const std::string lower = script_text::lower(name);
  if (lower.rfind("mhl-", 0) != 0) return std::nullopt;
  Adv7480ScriptOptions chip = options;
  if (!mhl_edid.empty()) {
    for (const std::size_t size : {options.edid.size(), mhl_edid.size()}) {
      if (size == 128 || size == 256) continue;
      throw InputError(std::string(name),
                       fmt::format("an EDID has {} bytes; dual mode takes 128 or 256", size));
    }
    chip.edid.resize(256);
    chip.edid.insert(chip.edid.end(), mhl_edid.begin(), mhl_edid.end());
  }
  const std::optional<std::string> hdmi =
      adv7480_builtin_script_text("hdmi" + lower.substr(3), alsb_high, chip);
  if (!hdmi) return std::nullopt;
  return *hdmi + MhlHostWriter(alsb_high, !mhl_edid.empty()).text();
}

}  // namespace advsim
