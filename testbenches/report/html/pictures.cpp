#include "advsim/testbenches/report/html/pictures.hpp"

#include <png.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

namespace advsim::html {

namespace {

bool is_whole(const Image& image) {
  return image.width > 0 && image.height > 0 &&
         image.rgb.size() == std::size_t{3} * image.width * image.height;
}

int blocks_in(int length, int block) { return (length + block - 1) / block; }

int shrink_factor(const Image& image) {
  return std::max(blocks_in(image.width, 768), blocks_in(image.height, 640));
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    std::uint32_t group = 0;
    for (std::size_t k = 0; k < count; ++k)
      group |= std::uint32_t{static_cast<std::uint8_t>(bytes[i + k])} << (16 - 8 * k);
    for (std::size_t k = 0; k <= count; ++k)
      text[i / 3 * 4 + k] = digits[group >> (18 - 6 * k) & 63];
  }
  return text;
}

std::string encode_png(const Image& image) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = image.width;
  png.height = image.height;
  png.format = PNG_FORMAT_RGB;
  png.flags = PNG_IMAGE_FLAG_FAST;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.rgb.data(), 0, nullptr) == 0)
    throw std::runtime_error(fmt::format("cannot encode a picture: {}", png.message));
  bytes.resize(size);
  return bytes;
}

/// Each block of the picture shows the worst of its pixels, so that a lone wrong one is not lost.
struct PictureDifference {
  PictureDifference(const Image& expected, const Image& actual) : left(expected.width) {
    const int factor = shrink_factor(expected);
    image = {blocks_in(expected.width, factor), blocks_in(expected.height, factor), {}};
    std::vector<int> errors(static_cast<std::size_t>(image.width) * image.height);
    for (int y = 0; y < expected.height; ++y) {
      for (int x = 0; x < expected.width; ++x) {
        const std::size_t at = 3 * (static_cast<std::size_t>(y) * expected.width + x);
        int error = 0;
        for (std::size_t i = at; i < at + 3; ++i)
          error = std::max(error, std::abs(expected.rgb[i] - actual.rgb[i]));
        if (error == 0) continue;
        int& block = errors[y / factor * image.width + x / factor];
        block = std::max(block, error);
        count(x, y, error);
      }
    }
    for (const int error : errors) paint(error);
  }

  void count(int x, int y, int error) {
    if (pixels++ == 0) top = y;
    bottom = y;
    left = std::min(left, x);
    right = std::max(right, x);
    worst = std::max(worst, error);
  }

  /// Black for none, then from blue through red to yellow.
  void paint(int error) {
    const int heat = error == 0 ? 0 : 510 * error / worst;
    for (const int value : {heat, heat - 255, error == 0 ? 0 : 140 - heat})
      image.rgb.push_back(static_cast<std::uint8_t>(std::clamp(value, 0, 255)));
  }

  Image image;
  std::size_t pixels = 0;
  int worst = 0;
  int left;
  int right = 0;
  int top = 0;
  int bottom = 0;
};

Markup side_figure(const Image& image, std::string_view name) {
  if (!is_whole(image)) return Markup("<p class=dim>{}: there is no picture.</p>", name);
  return Markup("<figure>{}<figcaption>{}, {}x{}</figcaption></figure>", picture(image, name), name,
                image.width, image.height);
}

Markup difference_figure(const Image& expected, const Image& actual) {
  if (!is_whole(expected) || !is_whole(actual)) return {};
  if (expected.width != actual.width || expected.height != actual.height)
    return Markup("<p class=dim>The sizes differ, so there is no difference picture.</p>");
  const PictureDifference difference(expected, actual);
  if (difference.pixels == 0) return Markup("<p class=dim>No pixel differs in 8-bit RGB.</p>");
  return Markup(
      "<figure>{}<figcaption>Difference: {}, from ({}, {}) to ({}, {}). Black is none, blue is "
      "little, and yellow is the most, {} of 255 in R, G or B.</figcaption></figure>",
      picture(difference.image, "Difference"), counted(difference.pixels, "pixel"), difference.left,
      difference.top, difference.right, difference.bottom, difference.worst);
}

}  // namespace

Image shrunk(const Image& image, int across, int down) {
  Image small{blocks_in(image.width, across), blocks_in(image.height, down), {}};
  for (int top = 0; top < image.height; top += down) {
    const int bottom = std::min(top + down, image.height);
    for (int left = 0; left < image.width; left += across) {
      const int right = std::min(left + across, image.width);
      std::array<int, 3> sums{};
      for (int y = top; y < bottom; ++y) {
        const std::uint8_t* row = &image.rgb[std::size_t{3} * y * image.width];
        for (int x = left; x < right; ++x) {
          for (int i = 0; i < 3; ++i) sums[i] += row[3 * x + i];
        }
      }
      const int count = (bottom - top) * (right - left);
      for (const int sum : sums)
        small.rgb.push_back(static_cast<std::uint8_t>((sum + count / 2) / count));
    }
  }
  return small;
}

Markup png_picture(std::string_view png, std::string_view name) {
  return Markup("<img alt='{}' src='data:image/png;base64,{}'>", name, base64(png));
}

Markup picture(const Image& image, std::string_view name) {
  const int factor = shrink_factor(image);
  return png_picture(factor == 1 ? encode_png(image) : encode_png(shrunk(image, factor, factor)),
                     name);
}

Markup compare(const Image& expected, const Image& actual) {
  return Markup("<div class=row>{}{}{}</div>\n", side_figure(expected, "Expected"),
                side_figure(actual, "Actual"), difference_figure(expected, actual));
}

}  // namespace advsim::html
