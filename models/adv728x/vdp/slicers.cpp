#include "advsim/models/adv728x/vdp/slicers.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>

namespace advsim::vbi {

namespace {

/// The length of a cell, of which a line would hold `cells_a_line`.
constexpr Position cell_period(bool is_625, double cells_a_line) {
  return static_cast<Position>((is_625 ? 864 : 858) * (1 << position_bits) / cells_a_line);
}

/// Of a cell's nominal length: 5 % for the source, and the rest for the error of measuring it.
constexpr Position tolerance(Position period) { return period * 9 / 100; }

constexpr Preamble preamble(std::string_view cells, double earliest_us, double latest_us,
                            Position shortest, Position longest, int amplitude_ire) {
  constexpr double samples_a_microsecond = 13.5;
  return {cells,
          static_cast<int>(earliest_us * samples_a_microsecond),
          static_cast<int>(latest_us * samples_a_microsecond),
          shortest - tolerance(shortest),
          longest + tolerance(longest),
          amplitude_ire};
}

/// A moving average, which takes out the noise above a slow service's band.
template <int width>
class Smoothed {
 public:
  explicit Smoothed(const Waveform& input) : white_(input.white) {
    for (int i = 0; i + width <= Waveform::length; ++i) {
      const int sum = std::accumulate(input.samples + i, input.samples + i + width, 0);
      samples_[i + width / 2] = static_cast<std::int16_t>(sum / width);
    }
  }
  Waveform waveform() const { return {samples_.data(), white_}; }

 private:
  std::array<std::int16_t, Waveform::length> samples_{};
  int white_;
};

/// `bit_at(i)` gives the bits in the order that they were sent.
template <class BitAt>
Payload gather(const std::array<std::uint8_t, 3>& framing_code, int bits, BitAt bit_at) {
  Payload payload;
  payload.framing_code = framing_code;
  payload.size = (bits + 7) / 8;
  for (int i = 0; i < bits; ++i) {
    payload.data[i / 8] |= static_cast<std::uint8_t>((bit_at(i) ? 1 : 0) << i % 8);
  }
  return payload;
}

/// CGMS starts with a single pulse, which a slow wave in a picture would pass for.
bool cells_are_flat(const BitSlicer& slicer, int cells) {
  int middles = 0;
  int ends = 0;
  for (int i = 0; i < cells; ++i) {
    middles += std::abs(slicer.cell(i));
    ends += std::min(std::abs(slicer.cell(i, 1)), std::abs(slicer.cell(i, 5)));
  }
  return 3 * ends >= 2 * middles;
}

/// x^6 + x + 1, preset to ones, leaves no remainder after the 14 data bits and their CRC.
bool cgms_crc_holds(const Payload& payload) {
  int remainder = 0x3F;
  for (int i = 0; i < 20; ++i) {
    const int feedback = (remainder ^ payload.data[i / 8] >> i % 8) & 1;
    remainder = remainder >> 1 ^ feedback * 0x30;
  }
  return remainder == 0;
}

struct TeletextFormat {
  bool is_625;
  TeletextSystem system;
  Position period;
  std::uint8_t framing_code;
  int bytes;
};

// The systems of ITU-R BT.653.
constexpr std::array<TeletextFormat, 7> teletext_formats{{
    {true, TeletextSystem::a, cell_period(true, 397), 0xE7, 37},
    {true, TeletextSystem::b, cell_period(true, 444), 0x27, 42},
    {true, TeletextSystem::c, cell_period(true, 367), 0xE7, 33},
    {true, TeletextSystem::d, cell_period(true, 361.138), 0xA7, 34},
    {false, TeletextSystem::b, cell_period(false, 364), 0x27, 34},
    {false, TeletextSystem::c, cell_period(false, 364), 0xE7, 33},
    {false, TeletextSystem::d, cell_period(false, 364), 0xA7, 34},
}};

// The last 12 bits of the run-in, whose first ones may be lost, and the 6 that begin every framing
// code.
constexpr std::string_view teletext_start = "101010101010111001";
constexpr int teletext_run_in = 12;
constexpr Preamble teletext_625 =
    preamble(teletext_start, 8.8, 12.8, cell_period(true, 444), cell_period(true, 361), 68);
constexpr Preamble teletext_525 =
    preamble(teletext_start, 8.8, 12.8, cell_period(false, 364), cell_period(false, 364), 68);

/// Of the formats that fit, the one with the nearest bit rate: A and C share a framing code.
const TeletextFormat* identify(const BitSlicer& slicer, bool is_625,
                               std::optional<TeletextSystem> forced) {
  const int framing_code =
      gather({}, 8, [&](int i) { return slicer.cell(teletext_run_in + i) > 0; }).data[0];
  const auto miss = [&](const TeletextFormat& format) {
    return std::abs(slicer.period() - format.period);
  };
  const TeletextFormat* best = nullptr;
  for (const TeletextFormat& format : teletext_formats) {
    const bool fits = format.is_625 == is_625 && format.framing_code == framing_code &&
                      format.system == forced.value_or(format.system) &&
                      miss(format) <= tolerance(format.period);
    if (fits && (best == nullptr || miss(format) < miss(*best))) best = &format;
  }
  return best;
}

}  // namespace

std::optional<Payload> slice_captions(const Waveform& waveform, bool is_625) {
  // The last five cycles of the run-in and the start bits 001, in half bits. Some encoders send the
  // run-in half a bit late.
  constexpr std::array<std::string_view, 2> starts{"101010101000011", "10101010100011"};
  const Position period = cell_period(is_625, 64);
  const Smoothed<5> smoothed(waveform);
  for (const std::string_view start : starts) {
    auto slicer =
        BitSlicer::lock(smoothed.waveform(), preamble(start, 12.5, 17.0, period, period, 50));
    const auto first = static_cast<int>(start.size());
    if (!slicer || !slicer->follow(first + 2 * 16, period)) continue;
    return gather({0x80, 0, 0}, 16, [&](int i) {
      return slicer->cell(first + 2 * i) + slicer->cell(first + 2 * i + 1) > 0;
    });
  }
  return std::nullopt;
}

std::optional<Payload> slice_wss(const Waveform& waveform) {
  constexpr std::string_view start =
      "11111000111000111000111000111"
      "000111100011110000011111";
  constexpr auto first = static_cast<int>(start.size());
  constexpr int bits = 14;
  constexpr Position period = cell_period(true, 320);
  const Smoothed<3> smoothed(waveform);
  auto slicer =
      BitSlicer::lock(smoothed.waveform(), preamble(start, 9.0, 12.5, period, period, 71));
  if (!slicer || !slicer->follow(first + 6 * bits, period)) return std::nullopt;

  // A bit is three cells at its own level, then three at the other.
  const auto half = [&](int bit, int which) {
    return slicer->cell(first + 6 * bit + 3 * which + 1) > 0;
  };
  for (int bit = 0; bit < bits; ++bit) {
    if (half(bit, 0) == half(bit, 1)) return std::nullopt;
  }
  return gather({0xF8, 0x3C, 0x78}, bits, [&](int bit) { return half(bit, 0); });
}

std::optional<Payload> slice_cgms(const Waveform& waveform) {
  constexpr int bits = 20;
  constexpr Position period = cell_period(false, 455.0 / 16);
  const Smoothed<7> smoothed(waveform);
  auto slicer = BitSlicer::lock(smoothed.waveform(), preamble("10", 9.2, 12.7, period, period, 70));
  if (!slicer || !slicer->follow(2 + bits, period) || !cells_are_flat(*slicer, 2 + bits))
    return std::nullopt;
  Payload payload = gather({}, bits, [&](int i) { return slicer->cell(2 + i) > 0; });
  payload.crc_ok = cgms_crc_holds(payload);
  return payload;
}

std::optional<Payload> slice_teletext(const Waveform& waveform, bool is_625,
                                      std::optional<TeletextSystem> forced) {
  auto slicer = BitSlicer::lock(waveform, is_625 ? teletext_625 : teletext_525);
  if (!slicer) return std::nullopt;
  const TeletextFormat* format = identify(*slicer, is_625, forced);
  constexpr int first = teletext_run_in + 8;
  if (format == nullptr || !slicer->follow(first + 8 * format->bytes, format->period)) {
    return std::nullopt;
  }
  Payload payload = gather({format->framing_code, 0, 0}, 8 * format->bytes,
                           [&](int i) { return slicer->cell(first + i) > 0; });
  payload.system = format->system;
  return payload;
}

}  // namespace advsim::vbi
