#include "tests/models/adv728x/vdp/zvbi_line.hpp"

#include <libzvbi.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace advsim::test {

namespace {

struct Format {
  unsigned id;
  int lines;
};

// In the order of ZvbiService.
constexpr std::array<Format, 10> formats{{{VBI_SLICED_CAPTION_525, 525},
                                          {VBI_SLICED_CAPTION_625, 625},
                                          {VBI_SLICED_WSS_625, 625},
                                          {VBI_SLICED_TELETEXT_A, 625},
                                          {VBI_SLICED_TELETEXT_B_625, 625},
                                          {VBI_SLICED_TELETEXT_C_625, 625},
                                          {VBI_SLICED_TELETEXT_D_625, 625},
                                          {VBI_SLICED_TELETEXT_B_525, 525},
                                          {VBI_SLICED_TELETEXT_C_525, 525},
                                          {VBI_SLICED_TELETEXT_D_525, 525}}};

}  // namespace

std::vector<float> zvbi_line(ZvbiService service, const std::vector<std::uint8_t>& data, int rate,
                             int samples) {
  const Format& format = formats.at(static_cast<std::size_t>(service));
  vbi_sampling_par sampling{};
  sampling.scanning = format.lines;
  sampling.sampling_format = VBI_PIXFMT_YUV420;
  sampling.sampling_rate = rate;
  sampling.bytes_per_line = samples;
  sampling.start[0] = 21;
  sampling.count[0] = 1;

  vbi_sliced sliced{};
  sliced.id = format.id;
  sliced.line = sampling.start[0];
  std::copy_n(data.begin(), std::min(data.size(), sizeof sliced.data), sliced.data);

  // Only the default levels give 525-line teletext a sane black level; they put white at 200.
  std::vector<std::uint8_t> raw(samples);
  if (!vbi_raw_vbi_image(raw.data(), raw.size(), &sampling, 0, 0, false, &sliced, 1)) {
    throw std::runtime_error("libzvbi refused to make the line");
  }
  const float blank = raw[0];
  std::vector<float> ire(raw.size());
  std::transform(raw.begin(), raw.end(), ire.begin(),
                 [blank](float code) { return 100 * (code - blank) / (200 - blank); });
  return ire;
}

}  // namespace advsim::test
