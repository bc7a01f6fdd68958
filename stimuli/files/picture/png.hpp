#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/stimuli/files/picture/picture.hpp"

namespace advsim {

/// Reads a PNG of any depth or palette. Its values are taken as R'G'B' just as they are stored:
/// gamma and profile chunks are ignored. Transparency is laid over black. Throws InputError.
Picture read_png(const std::string& path);

/// `rgb` has three bytes a pixel. Throws std::runtime_error if the file cannot be written in full.
void write_png(const std::string& path, int width, int height,
               const std::vector<std::uint8_t>& rgb);

}  // namespace advsim
