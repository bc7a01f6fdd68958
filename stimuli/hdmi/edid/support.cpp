#include "advsim/stimuli/hdmi/edid/support.hpp"

#include <algorithm>
#include <cmath>

namespace advsim {

EdidSupport::EdidSupport(const EdidBytes& edid) {
  using namespace edid_layout;
  if (edid.size() < block_size) return;
  established_ = edid[established_timings] << 8 | edid[established_timings + 1];
  for (std::size_t i = standard_timings; i < descriptors; i += 2) {
    if (edid[i] > 1) standard_.insert({edid[i], edid[i + 1]});
  }
  read_descriptors(edid.data(), descriptors);
  for (std::size_t first = block_size; first + block_size <= edid.size(); first += block_size) {
    if (edid[first] == cea_tag) read_cea_block(&edid[first]);
  }
}

void EdidSupport::read_descriptors(const std::uint8_t* block, std::size_t first) {
  using namespace edid_layout;
  for (; first + descriptor_size < block_size; first += descriptor_size) {
    const std::uint8_t* d = block + first;
    if (d[0] == 0 && d[1] == 0) continue;
    detailed_.push_back({(d[0] | d[1] << 8) * 1e4,
                         {d[2] | (d[4] >> 4) << 8, d[3] | (d[4] & 15) << 8,  //
                          d[5] | (d[7] >> 4) << 8, d[6] | (d[7] & 15) << 8},
                         (d[17] & 0x80) != 0});
  }
}

void EdidSupport::read_cea_block(const std::uint8_t* block) {
  ycbcr444 |= (block[3] & edid_layout::ycbcr444) != 0;
  ycbcr422 |= (block[3] & edid_layout::ycbcr422) != 0;
  if ((block[3] & edid_layout::basic_audio) != 0) pcm_.push_back({2, 0x07});
  const std::size_t end = block[2];
  if (end < 4 || end >= edid_layout::block_size) return;
  for (std::size_t at = 4, next = 0; at < end; at = next) {
    next = at + 1 + (block[at] & 31);
    if (next <= end) read_data_block(block[at] >> 5, {block + at + 1, block + next});
  }
  read_descriptors(block, end);
}

void EdidSupport::read_data_block(int tag, const EdidBytes& payload) {
  if (tag == edid_layout::video_block) {
    // The top bit marks a native mode, in the codes up to 64.
    for (const int code : payload) vics_.insert(code > 128 && code <= 192 ? code - 128 : code);
  } else if (tag == edid_layout::audio_block) {
    for (std::size_t i = 0; i + 3 <= payload.size(); i += 3) {
      if (payload[i] >> 3 == 1) pcm_.push_back({(payload[i] & 7) + 1, payload[i + 1]});
    }
  } else if (tag == edid_layout::vendor_block && payload.size() >= 3) {
    hdmi |= std::equal(payload.begin(), payload.begin() + 3, edid_layout::hdmi_oui.begin());
  } else if (tag == edid_layout::extended_block && payload.size() >= 2 && payload[0] == 0) {
    selectable_rgb_range |= (payload[1] & edid_layout::selectable_rgb_range) != 0;
  }
}

bool EdidSupport::lists(const hdmi::Mode& mode) const {
  if (mode.vic != 0 && vics_.count(mode.vic) != 0) return true;
  const int bit = edid_layout::established_bit(mode);
  if (bit >= 0 && (established_ & 0x8000 >> bit) != 0) return true;
  if (mode.dmt != 0 && standard_.count(edid_layout::standard_timing(mode)) != 0) return true;
  const std::array<int, 4> sizes{mode.width() * mode.repetition,
                                 mode.horizontal.blanking() * mode.repetition, mode.vertical.active,
                                 mode.vertical.blanking()};
  return std::any_of(detailed_.begin(), detailed_.end(), [&](const Detailed& timing) {
    // The tolerance takes in the 1000/1001 rates.
    return timing.sizes == sizes && timing.interlaced == mode.interlaced &&
           std::abs(timing.hertz / mode.tmds_clock().hertz() - 1) < 0.005;
  });
}

bool EdidSupport::lists_pcm(int channels, int rate) const {
  const auto& rates = edid_layout::audio_rates;
  const auto bit = std::find(rates.begin(), rates.end(), rate) - rates.begin();
  return std::any_of(pcm_.begin(), pcm_.end(), [&](const Pcm& pcm) {
    return pcm.channels >= channels && ((pcm.rate_bits & 0x7F) >> bit & 1) != 0;
  });
}

}  // namespace advsim
