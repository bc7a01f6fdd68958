#include "advsim/stimuli/analog/tbc_file.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

TbcFile::TbcFile(InputFile file) : file_(std::move(file)), layout_(read_tbc_layout(file_)) {}

void TbcFile::rewind() { file_.seek(0); }

// Padding is read like the rest, since a pipe cannot seek.
std::size_t TbcFile::read(float* volts, std::size_t count) {
  constexpr std::int64_t sample_bytes = sizeof(std::uint16_t);
  const std::int64_t pair = 2 * layout_.field_samples;
  const std::int64_t lead = layout_.second_field_first ? layout_.field_samples : 0;
  std::size_t done = 0;
  while (done < count) {
    const std::int64_t place = (file_.position() / sample_bytes + lead) % pair;
    const bool padding = place >= layout_.frame_samples;
    const std::size_t size =
        padding ? pair - place : std::min<std::size_t>(layout_.frame_samples - place, count - done);
    codes_.resize(size);
    const std::size_t got = file_.read(codes_.data(), size * sample_bytes) / sample_bytes;
    for (std::size_t i = 0; !padding && i < got; ++i) {
      volts[done++] = (static_cast<float>(codes_[i]) - layout_.blanking) / layout_.codes_per_volt;
    }
    if (got == size) continue;
    if (file_.position() % (layout_.field_samples * sample_bytes) != 0) {
      damage_ = "the file ends within a field";
    }
    if (!file_.error().empty()) damage_ = "cannot read: " + file_.error();
    break;
  }
  return done;
}

}  // namespace advsim
