#pragma once

#include <advsim/advsim.hpp>
#include <cstdint>
#include <vector>

/// What the RTL receivers wrote to memory.
struct Capture {
  struct Field {
    advsim::Time start = 0;
    int data_type = 0;
    bool ended = false;
    std::vector<std::vector<std::uint8_t>> lines;
  };
  struct Sample {
    advsim::Time time = 0;
    bool right = false;
    std::int32_t value = 0;  ///< With the sign in bit 31.
  };

  std::vector<Field> fields;
  std::vector<Sample> samples;

  /// The fields that began while `frame` was on the port, woven and in its pixel format.
  /// Throws std::runtime_error for a data type other than 8-bit YUV422, RGB565 or RGB888.
  advsim::Frame during(const advsim::Frame& frame) const;

  /// As many samples as `block` has, from the first left one after its start.
  std::vector<std::int32_t> during(const advsim::AudioBlock& block) const;
};
