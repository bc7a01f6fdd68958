#include "advsim/testbenches/conformance/pixels.hpp"

#include <cmath>

namespace advsim::conformance {

namespace {

template <class Term>
double average(const Frame& frame, Plane plane, const Region& region, Term term) {
  double sum = 0;
  for (int row = region.top; row < region.top + region.height; ++row) {
    for (int x = region.left; x < region.left + region.width; ++x)
      sum += term(sample(frame, plane, x, row));
  }
  return sum / (region.width * region.height);
}

}  // namespace

int sample(const Frame& frame, Plane plane, int x, int row) {
  const int byte = plane == Plane::y ? 2 * x + 1 : x / 2 * 4 + (plane == Plane::cr ? 2 : 0);
  return frame.data.at(static_cast<std::size_t>(row) * 2 * frame.width + byte);
}

double mean(const Frame& frame, Plane plane, const Region& region) {
  return average(frame, plane, region, [](double value) { return value; });
}

YCbCr mean_colour(const Frame& frame, const Region& region) {
  const auto of = [&](Plane plane) { return static_cast<float>(mean(frame, plane, region)); };
  return {of(Plane::y), of(Plane::cb), of(Plane::cr)};
}

double rms_about(const Frame& frame, Plane plane, const Region& region, double level) {
  return std::sqrt(average(frame, plane, region,
                           [level](double value) { return (value - level) * (value - level); }));
}

std::vector<double> rising_edges(const Frame& frame, const Region& region, double level) {
  const int end = region.left + region.width;
  std::vector<double> edges(region.height, end);
  for (int i = 0; i < region.height; ++i) {
    for (int x = region.left; x + 1 < end; ++x) {
      const int before = sample(frame, Plane::y, x, region.top + i);
      const int after = sample(frame, Plane::y, x + 1, region.top + i);
      if (before >= level || after < level) continue;
      edges[i] = x + (level - before) / (after - before);
      break;
    }
  }
  return edges;
}

}  // namespace advsim::conformance
