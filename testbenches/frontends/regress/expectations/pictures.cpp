#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"

#include <fmt/core.h>
#include <fmt/format.h>
#include <openssl/sha.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "advsim/stimuli/files/picture/footage.hpp"
#include "advsim/stimuli/files/picture/input_file.hpp"
#include "advsim/testbenches/receivers/video/rgb.hpp"

namespace advsim::scenario {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  if (SHA256(data, bytes.size(), digest.data()) == nullptr)
    throw std::runtime_error("OpenSSL cannot compute SHA-256");
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string sha256_of(const std::vector<std::uint8_t>& bytes) {
  return sha256({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

namespace {

Rectangle area_in(const Frame& frame, const PictureCheck& check) {
  return check.area.value_or(Rectangle{frame.width, frame.height});
}

bool fits(const Rectangle& area, const Frame& frame) {
  return area.x + area.width <= frame.width && area.y + area.height <= frame.height;
}

Footage open_reference(const PictureCheck& check, PictureSize size) {
  return {check.reference, size, Clock(25), false};
}

/// The inverse of YCbCr::from_rgb(), which gives a PNG's 8-bit values back exactly.
std::array<std::uint8_t, 3> rgb_of(YCbCr colour) {
  const double luma = (colour.y - 16.0) / 219;
  const double red = luma + 1.402 * (colour.cr - 128.0) / 224;
  const double blue = luma + 1.772 * (colour.cb - 128.0) / 224;
  const auto code = [](double value) {
    return static_cast<std::uint8_t>(std::lround(std::clamp(value, 0.0, 1.0) * 255));
  };
  return {code(red), code((luma - 0.299 * red - 0.114 * blue) / 0.587), code(blue)};
}

html::Image with_reference(html::Image image, const PictureCheck& check, const Rectangle& area) {
  const auto reference = open_reference(check, {area.width, area.height}).at(0);
  for (int row = 0; row < area.height; ++row) {
    auto pixel = image.rgb.begin() + 3 * ((area.y + row) * image.width + area.x);
    for (int x = 0; x < area.width; ++x) {
      for (const std::uint8_t code : rgb_of(reference->at(x, row))) *pixel++ = code;
    }
  }
  return image;
}

}  // namespace

void check_reference(const PictureCheck& check) {
  if (!Footage::accepts(check.reference) || open_reference(check, {64, 16}).is_video())
    throw InputError(check.reference, "a reference is a .png, or a pattern such as pattern:bars");
}

bool is_golden(const PictureCheck& check) {
  return check.reference.rfind("pattern:", 0) != 0 &&
         lower_case_extension(check.reference) == ".png";
}

std::string wanted_of(const PictureCheck& check) {
  if (!check.psnr) return "exactly the picture " + check.reference;
  return fmt::format("a PSNR of at least {} dB against {}", *check.psnr, check.reference);
}

html::Expectation judge_picture(const PictureCheck& check, const Frame& frame,
                                std::vector<html::Comparison>& comparisons) {
  const std::string wanted = wanted_of(check);
  const Rectangle area = area_in(frame, check);
  if (!fits(area, frame)) {
    return {wanted, false,
            fmt::format("a frame of {}x{}, too small for the area", frame.width, frame.height)};
  }

  html::Image actual{frame.width, frame.height, to_rgb24(frame)};
  html::Image expected = with_reference(actual, check, area);
  double squares = 0;
  for (std::size_t i = 0; i < actual.rgb.size(); ++i) {
    const int difference = actual.rgb[i] - expected.rgb[i];
    squares += difference * difference;
  }
  if (squares == 0) return {wanted, true, "the same picture"};
  const double psnr = 10 * std::log10(255.0 * 255 * 3 * area.width * area.height / squares);
  const bool met = check.psnr && psnr >= *check.psnr;
  const std::string got = fmt::format("a PSNR of {:.2f} dB", psnr);
  if (!met) {
    comparisons.push_back({fmt::format("The frame at {}: {} against {}", format_time(frame.time),
                                       got, check.reference),
                           std::move(expected), std::move(actual)});
  }
  return {wanted, met, got};
}

std::optional<html::Image> golden_for(const PictureCheck& check, const Frame& frame) {
  const Rectangle area = area_in(frame, check);
  if (!fits(area, frame)) return std::nullopt;
  const std::vector<std::uint8_t> rgb = to_rgb24(frame);
  html::Image golden{area.width, area.height, {}};
  for (int row = area.y; row < area.y + area.height; ++row) {
    const auto first = rgb.begin() + 3 * (row * frame.width + area.x);
    golden.rgb.insert(golden.rgb.end(), first, first + 3 * area.width);
  }
  return golden;
}

}  // namespace advsim::scenario
