#include "advsim/stimuli/analog/encoder/vbi.hpp"

#include <cstdint>

namespace advsim::encoder {

namespace {

/// Non-return-to-zero bits, one after another.
struct BitWriter {
  Trace& trace;
  double us;
  double bit_us;
  double volts;
  double rise_us;

  void put(bool bit) {
    if (bit) add_pulse(trace, us, us + bit_us, volts, rise_us);
    us += bit_us;
  }
  void put_low_first(std::uint32_t bits, int count) {
    for (int i = 0; i < count; ++i) put(bits >> i & 1);
  }
  void put_high_first(std::uint32_t bits, int count) {
    for (int i = count - 1; i >= 0; --i) put(bits >> i & 1);
  }
};

/// CTA-608.
void add_captions(const std::vector<std::uint8_t>& bytes, std::int64_t frame, const System& system,
                  Trace& luma) {
  if (bytes.empty()) return;
  const double bit_us = system.scanning.line_samples / samples_per_us / 32;
  const double volts = system.levels.white / 2;
  // Half-bit pulses whose edges last as long as they do make a sine: the clock run-in.
  BitWriter run_in{luma, 10.5, bit_us / 2, volts, 0.5903 * bit_us / 2};
  run_in.put_high_first(0b1010101010101, 13);
  BitWriter data{luma, run_in.us, bit_us, volts, 0.24};
  data.put_high_first(0b001, 3);
  const std::size_t first = 2 * static_cast<std::size_t>(frame) % bytes.size();
  data.put_low_first(bytes[first] | bytes[first + 1] << 8, 16);
}

/// EN 300 294.
void add_wss(std::uint16_t bits, Trace& luma) {
  BitWriter elements{luma, 11.0, 0.2, 0.5, 0.118};
  elements.put_high_first(0x1F1C71C7, 29);
  elements.put_high_first(0x1E3C1F, 24);
  for (int i = 0; i < 14; ++i) elements.put_high_first(bits >> i & 1 ? 0b111000 : 0b000111, 6);
}

/// IEC 61880. The CRC is x^6 + x + 1, preset to ones.
void add_cgms(std::uint16_t bits, const System& system, Trace& luma) {
  std::uint32_t crc = 0x3F;
  for (int i = 0; i < 14; ++i) crc = crc >> 1 ^ ((crc ^ bits >> i) & 1 ? 0x30 : 0);
  BitWriter data{luma, 11.2, 8 * 88 / 315.0, 0.7 * system.levels.white, 0.24};
  data.put_high_first(0b10, 2);
  data.put_low_first(bits | crc << 14, 20);
}

/// Six false syncs a line, each followed by a pulse above white where a back porch would be.
void add_rovi_pulses(const EncoderSettings& settings, const System& system, int number,
                     Trace& luma) {
  const bool is_625 = system.scanning.lines == 625;
  const int second_field = is_625 ? 312 : 263;
  const int n = number > second_field ? number - second_field : number;
  if (is_625 ? n < 9 || n > 18 : n < 12 || n > 19) return;
  const double depth = system.levels.sync_depth * settings.impairments.sync_percent / 100;
  const double rise_us = system.scanning.sync_rise_us;
  for (int pair = 0; pair < 6; ++pair) {
    const double start = is_625 ? 8.9 + 5.9 * pair : 8.9 + 8.3 * pair;
    const double middle = start + 2.3;
    if (settings.vbi.pseudo_sync) add_pulse(luma, start, middle, -depth, rise_us);
    if (settings.vbi.agc_pulses) add_pulse(luma, middle, middle + 2.7, 0.8, rise_us);
  }
}

}  // namespace

void add_vbi(const EncoderSettings& settings, const System& system, const ScanLine& line,
             Trace& luma) {
  const VbiContent& vbi = settings.vbi;
  const bool is_625 = system.scanning.lines == 625;
  const int n = line.number;
  const std::int64_t frame = settings.impairments.non_interlaced ? line.field : line.field / 2;
  if (n == (is_625 ? 22 : 21)) add_captions(vbi.captions, frame, system, luma);
  if (n == (is_625 ? 335 : 284)) add_captions(vbi.second_field_captions, frame, system, luma);
  if (vbi.wss && n == 23) add_wss(*vbi.wss, luma);
  if (vbi.cgms && (n == 20 || n == 283)) add_cgms(*vbi.cgms, system, luma);
  add_rovi_pulses(settings, system, n, luma);
}

bool is_striped(ColourStripe stripe, const ScanLine& line) {
  if (stripe == ColourStripe::none || line.row < 0) return false;
  const int line_of_field = line.row / 2;
  return stripe == ColourStripe::type2 ? line_of_field % 17 < 2 : line_of_field % 21 < 4;
}

}  // namespace advsim::encoder
