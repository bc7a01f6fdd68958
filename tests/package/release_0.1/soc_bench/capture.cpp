#include "capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace {

constexpr int yuv422 = 0x1E;
constexpr int rgb565 = 0x22;
constexpr int rgb888 = 0x24;

/// The two receivers stamp the same packet within this of each other.
constexpr advsim::Time stamp_slack = advsim::microseconds(5);

void add_line(advsim::Frame& frame, int data_type, const std::vector<std::uint8_t>& line) {
  if (data_type != yuv422 && data_type != rgb565 && data_type != rgb888) {
    throw std::runtime_error(fmt::format("the bench cannot unpack data type {:#x}", data_type));
  }
  const std::size_t start = frame.data.size();
  frame.data.insert(frame.data.end(), line.begin(), line.end());
  for (std::size_t i = start; data_type == rgb888 && i + 2 < frame.data.size(); i += 3) {
    std::swap(frame.data[i], frame.data[i + 2]);  // CSI-2 sends blue first.
  }
  frame.width = static_cast<int>(line.size()) / (data_type == rgb888 ? 3 : 2);
  ++frame.height;
}

}  // namespace

advsim::Frame Capture::during(const advsim::Frame& frame) const {
  std::vector<const Field*> parts;
  for (const Field& field : fields) {
    const advsim::Time start = field.start + stamp_slack;
    if (field.ended && start >= frame.start && start < frame.time) parts.push_back(&field);
  }
  // The longer field is on top.
  std::stable_sort(parts.begin(), parts.end(), [](const Field* one, const Field* other) {
    return one->lines.size() > other->lines.size();
  });

  advsim::Frame woven;
  woven.pixel_format = frame.pixel_format;
  for (std::size_t row = 0; !parts.empty() && row < parts[0]->lines.size(); ++row) {
    for (const Field* part : parts) {
      if (row < part->lines.size()) add_line(woven, part->data_type, part->lines[row]);
    }
  }
  return woven;
}

std::vector<std::int32_t> Capture::during(const advsim::AudioBlock& block) const {
  auto sample = std::partition_point(samples.begin(), samples.end(),
                                     [&](const Sample& one) { return one.time < block.time; });
  if (sample != samples.end() && sample->right) ++sample;
  std::vector<std::int32_t> values;
  for (; sample != samples.end() && values.size() < block.samples.size(); ++sample) {
    values.push_back(sample->value);
  }
  return values;
}
