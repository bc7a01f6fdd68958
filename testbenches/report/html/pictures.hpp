#pragma once

#include <string_view>

#include "advsim/testbenches/report/html/markup.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::html {

/// Each pixel is the mean of a block. A part block at the right or the bottom counts too.
Image shrunk(const Image& image, int across, int down);

/// An <img> that holds the picture, shrunk if it is larger than a standard-definition one.
Markup picture(const Image& image, std::string_view name);
/// One that holds a PNG file's bytes.
Markup png_picture(std::string_view png, std::string_view name);

/// Expected, actual and their difference, side by side. `actual` may be empty.
Markup compare(const Image& expected, const Image& actual);

}  // namespace advsim::html
