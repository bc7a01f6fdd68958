#include "advsim/stimuli/files/picture/scale.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace advsim {

namespace {

struct Tap {
  std::size_t sample;
  float weight;
};

double catmull_rom(double x) {
  x = std::abs(x);
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((2.5 - 0.5 * x) * x - 4) * x + 2;
}

std::vector<Tap> taps_for(int pixel, int pixels, PlaneAxis from) {
  const double ratio = static_cast<double>(from.pixels) / pixels;
  const double centre = ((pixel + 0.5) * ratio - 0.5 - from.offset) / from.step;
  const double width = std::max(1.0, ratio / from.step);  // Shrinking must not alias.
  std::vector<Tap> taps;
  double sum = 0;
  for (int i = static_cast<int>(std::ceil(centre - 2 * width)); i < centre + 2 * width; ++i) {
    const double weight = catmull_rom((i - centre) / width);
    if (weight == 0) continue;
    taps.push_back({static_cast<std::size_t>(std::clamp(i, 0, from.samples() - 1)),
                    static_cast<float>(weight)});
    sum += weight;
  }
  for (Tap& tap : taps) tap.weight = static_cast<float>(tap.weight / sum);
  return taps;
}

std::vector<float> scale_down_the_plane(const std::vector<float>& plane, PlaneAxis from, int rows) {
  const std::size_t width = plane.size() / from.samples();
  std::vector<float> result(width * rows);
  for (int row = 0; row < rows; ++row) {
    float* out = &result[row * width];
    for (const Tap tap : taps_for(row, rows, from)) {
      const float* in = &plane[tap.sample * width];
      for (std::size_t x = 0; x < width; ++x) out[x] += tap.weight * in[x];
    }
  }
  return result;
}

std::vector<float> scale_across_the_plane(const std::vector<float>& plane, PlaneAxis from,
                                          PictureSize to) {
  std::vector<std::vector<Tap>> taps(to.width);
  for (int x = 0; x < to.width; ++x) taps[x] = taps_for(x, to.width, from);
  std::vector<float> result(to.pixels());
  float* out = result.data();
  for (std::size_t start = 0; start < plane.size(); start += from.samples()) {
    for (const std::vector<Tap>& column : taps) {
      float sum = 0;
      for (const Tap tap : column) sum += tap.weight * plane[start + tap.sample];
      *out++ = sum;
    }
  }
  return result;
}

}  // namespace

std::vector<float> scale_plane(std::vector<float> plane, PlaneAxis across, PlaneAxis down,
                               PictureSize to) {
  if (down.step != 1 || down.pixels != to.height) {
    plane = scale_down_the_plane(plane, down, to.height);
  }
  if (across.step != 1 || across.pixels != to.width) {
    plane = scale_across_the_plane(plane, across, to);
  }
  return plane;
}

Picture scale_picture(Picture picture, PictureSize to) {
  for (std::vector<float>* plane : {&picture.y, &picture.cb, &picture.cr}) {
    *plane = scale_plane(std::move(*plane), {picture.size.width}, {picture.size.height}, to);
  }
  picture.size = to;
  return picture;
}

}  // namespace advsim
