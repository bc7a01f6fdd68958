#include "advsim/models/adv7480/pixel_port/output.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "advsim/models/adv7480/pixel_port/findings.hpp"
#include "advsim/models/adv7480/pixel_port/limits.hpp"
#include "advsim/models/adv7480/registers/routing.hpp"
#include "advsim/models/protocols/bt656/adv7480_timing.hpp"

namespace advsim {

using namespace adv7480;

namespace {

// BT.1120 sets F on line 564, after the line in which the second VSYNC begins. BT.656 sets it on
// that very line.
bool precedes_hd_second_field(const CpFrame& frame, int number) {
  return frame.width == 1920 && number == 563;
}

// Cb Y Cr Y, without the two values that are kept for timing codes.
std::vector<std::uint8_t> multiplexed(const CpLine& line) {
  const int width = line.frame.width + line.frame.width % 2;
  const std::size_t stride = plane_stride(width);
  const int shift = line.frame.format == CpFormat::yuv422_10bit ? 2 : 0;
  std::vector<std::uint8_t> bytes(2 * static_cast<std::size_t>(width));
  const bool blank = line.samples.empty();
  const auto byte = [&](std::size_t i) {
    return static_cast<std::uint8_t>(std::clamp(line.samples[i] >> shift, 0x01, 0xFE));
  };
  for (std::size_t x = 0; x < bytes.size() / 2; ++x) {
    bytes[2 * x] = blank ? 0x80 : byte(stride + x);
    bytes[2 * x + 1] = blank ? 0x10 : byte(x);
  }
  return bytes;
}

}  // namespace

bool PixelOutput::Mode::operator==(const Mode& other) const {
  const auto members = [](const Mode& m) {
    return std::tie(m.data_driven, m.llc_driven, m.inverted, m.codes, m.ddr_asked, m.doubled,
                    m.llc_stopped, m.phase);
  };
  return members(*this) == members(other);
}

PixelOutput::Mode PixelOutput::mode_of(const Registers& registers) {
  Mode mode;
  mode.data_driven = drives_pixel_pads(registers);
  mode.llc_driven = drives_llc_pad(registers);
  if (!mode.data_driven && !mode.llc_driven) return mode;
  const bool from_dll = registers[io::LLC_DLL_MUX] != 0;
  mode.inverted = registers[io::INV_LLC] != 0;
  mode.codes = registers[io::AVCODE_INSERT_EN] != 0;
  mode.ddr_asked = registers[io::SD_DDR_OUT] != 0;
  mode.doubled = from_dll && registers[io::LLC_DLL_DOUBLE] != 0;
  mode.llc_stopped = from_dll && registers[io::LLC_DLL_EN] == 0;
  mode.phase = from_dll ? registers[io::LLC_DLL_PHASE] : 0;
  return mode;
}

void PixelOutput::put(const Stamped<Adv7480Settings>& settings) {
  const Mode mode = settings.value.in_reset ? Mode{} : mode_of(settings.value.registers);
  if (std::exchange(latest_, mode) == mode) return;
  mode_.set({settings.time, mode});

  Bt656Drive drive = timing::adv7480_pixel::output_drive(corner_, mode.ddr());
  drive.phase = mode.phase;
  port_.put({settings.time, Bt656Settings{!mode.llc_stopped, mode.data_driven, mode.llc_driven,
                                          mode.inverted, mode.ddr(), mode.codes ? 1 : 0, drive}});
}

void PixelOutput::put(const CpLine& line) {
  const Time now = line.start - cp_lead;
  if (std::exchange(line_end_, line.end) != line.start) {
    sending_ = false;
    rows_ = 0;
  }
  if (line.opens_field) {
    second_field_ = line.frame.interlaced && line.second_field;
    if (!second_field_) {
      sending_ = can_send(line, mode_.at(now), now);
      refusal_.reset();
      if (!sending_ && !line.frame.standing_in) refusal_ = findings.back();
      number_ = 0;
    }
    rows_ = 0;
  }
  ++number_;
  if (!line.samples.empty()) ++rows_;
  if (!sending_ || !port_.watched()) return;

  VideoLine out;
  out.clock = {line.start, line.end, 2 * line.frame.total};
  out.number = number_;
  out.field = second_field_ && !precedes_hd_second_field(line.frame, number_);
  out.blanking = line.samples.empty();
  out.progressive = !line.frame.interlaced;
  out.active = multiplexed(line);
  port_.put(std::move(out));
}

bool PixelOutput::can_send(const CpLine& line, const Mode& mode, Time now) {
  if (!is_422(line.frame.format)) {
    findings.push(rules::pixel_out_format(
        now, "the CP puts out 4:4:4, which the 8-bit pixel port cannot carry",
        "write IO 0x04 = 0x00 and 0x12 = 0xF2 for YUV422"));
    return false;
  }
  if (mode.llc_stopped) {
    findings.push(rules::pixel_out_llc(
        now, "LLC_DLL_MUX takes LLC from the DLL, which is off, so the pixel port has no clock",
        "set LLC_DLL_EN, bit 7 of IO 0x0C", "stopped"));
    return false;
  }
  if (!mode.ddr_asked && !mode.doubled) {
    findings.push(rules::pixel_out_llc(
        now, "LLC runs at the pixel clock, so an SDR receiver sees only every other byte",
        "write IO 0x0C = 0xE0 for SDR, or set SD_DDR_OUT, bit 2 of IO 0x11, for DDR", "halved"));
  }
  if (!mode.codes) {
    findings.push(rules::pixel_out_no_codes(now, "the pixel port's output has no EAV or SAV",
                                            "set AVCODE_INSERT_EN, bit 7 of IO 0x03"));
  }
  return pixel_port_carries(line, rows_, mode.ddr(), now, findings);
}

}  // namespace advsim
