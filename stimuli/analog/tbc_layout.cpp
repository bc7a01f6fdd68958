#include "advsim/stimuli/analog/tbc_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

// A six-hour tape's metadata, dropouts included, is some hundreds of MiB.
constexpr std::uintmax_t largest_tbc_metadata = std::uintmax_t{2} << 30;
constexpr std::size_t deepest_tbc_metadata = 16;

struct TbcSystem {
  int width;  ///< The whole number nearest to four samples for each cycle of the subcarrier.
  int height;

  std::int64_t field_samples() const { return std::int64_t{width} * height; }
};

/// PAL, NTSC and PAL M.
constexpr std::array<TbcSystem, 3> tbc_systems{{{1135, 313}, {910, 263}, {909, 263}}};

struct TbcMetadata {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  bool subcarrier_locked = false;
  bool second_field_first = false;
};

/// Picks out the few values that matter, without holding a record for every field.
class TbcMetadataReader final : public nlohmann::json::json_sax_t {
 public:
  explicit TbcMetadataReader(std::string path) : path_(std::move(path)) {}

  TbcMetadata read() {
    const InputFile checked(path_);
    if (static_cast<std::uintmax_t>(checked.size().value_or(0)) > largest_tbc_metadata) {
      throw InputError(path_, fmt::format("over {} GiB is too large", largest_tbc_metadata >> 30));
    }
    std::ifstream stream(path_, std::ios::binary);
    nlohmann::json::sax_parse(stream, this);
    return found_;
  }

  bool boolean(bool value) override {
    if (is_parameter("isSubcarrierLocked")) found_.subcarrier_locked = value;
    if (keys_.size() == 3 && keys_[0] == "fields" && keys_[2] == "isFirstField" &&
        !std::exchange(field_seen_, true)) {
      found_.second_field_first = !value;
    }
    return true;
  }
  bool number_unsigned(std::uint64_t value) override {
    if (is_parameter("fieldWidth")) found_.width = value;
    if (is_parameter("fieldHeight")) found_.height = value;
    return true;
  }
  bool key(std::string& name) override {
    keys_.back() = name;
    return true;
  }
  bool start_object(std::size_t) override { return enter(); }
  bool start_array(std::size_t) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }
  bool parse_error(std::size_t, const std::string&,
                   const nlohmann::json::exception& error) override {
    const std::string_view text = error.what();
    throw InputError(path_, std::string(text.substr(text.find(' ') + 1, 200)));
  }

  bool null() override { return true; }
  bool number_integer(std::int64_t) override { return true; }
  bool number_float(double, const std::string&) override { return true; }
  bool string(std::string&) override { return true; }
  bool binary(binary_t&) override { return true; }

 private:
  bool is_parameter(std::string_view name) const {
    return keys_.size() == 2 && keys_[0] == "videoParameters" && keys_[1] == name;
  }
  bool enter() {
    if (keys_.size() == deepest_tbc_metadata) {
      throw InputError(path_, fmt::format("it nests more than {} deep", deepest_tbc_metadata));
    }
    keys_.emplace_back();
    return true;
  }
  bool leave() {
    keys_.pop_back();
    return true;
  }

  std::string path_;
  std::vector<std::string> keys_;
  TbcMetadata found_;
  bool field_seen_ = false;
};

TbcSystem tbc_system_named(const TbcMetadata& metadata, const std::string& path) {
  if (metadata.width == 0 || metadata.height == 0) {
    throw InputError(path, "it has no videoParameters with a fieldWidth and a fieldHeight");
  }
  for (const TbcSystem& system : tbc_systems) {
    if (std::pair<std::uint64_t, std::uint64_t>(system.width, system.height) ==
        std::pair(metadata.width, metadata.height)) {
      return system;
    }
  }
  throw InputError(path, fmt::format("fields of {}x{} are not PAL's 1135x313, NTSC's 910x263 or "
                                     "PAL M's 909x263",
                                     metadata.width, metadata.height));
}

TbcSystem tbc_system_by_size(const InputFile& file, const std::string& metadata_path) {
  const auto fits = [&](const TbcSystem& system) {
    return file.size() && *file.size() % (2 * system.field_samples()) == 0;
  };
  if (std::count_if(tbc_systems.begin(), tbc_systems.end(), fits) != 1) {
    throw InputError(file.path(), fmt::format("there is no {}, and the file's size does not tell "
                                              "whether it holds PAL, NTSC or PAL M",
                                              metadata_path));
  }
  return *std::find_if(tbc_systems.begin(), tbc_systems.end(), fits);
}

}  // namespace

TbcLayout read_tbc_layout(const InputFile& file) {
  const std::string path = file.path() + ".json";
  std::error_code ignored;
  const bool described = std::filesystem::exists(path, ignored);
  const TbcMetadata metadata = described ? TbcMetadataReader(path).read() : TbcMetadata();
  const TbcSystem system =
      described ? tbc_system_named(metadata, path) : tbc_system_by_size(file, path);

  TbcLayout layout;
  layout.field_samples = system.field_samples();
  layout.second_field_first = metadata.second_field_first;
  const int lines = 2 * system.height - 1;
  layout.frame_samples = std::int64_t{system.width} * lines;
  // The levels are those of digital composite video: EBU Tech 3280 and SMPTE 244M. The metadata's
  // black and white are for display, and may have been adjusted.
  if (lines == 625) {
    if (metadata.subcarrier_locked) layout.frame_samples += 4;
    layout.clock = Clock(layout.frame_samples * 25);
    layout.blanking = 0x4000;
    layout.codes_per_volt = (0xD300 - 0x4000) / 0.7F;
  } else {
    layout.clock = Clock(layout.frame_samples * 30'000, 1001);
    layout.blanking = 0x3C00;
    layout.codes_per_volt = (0xC800 - 0x3C00) * 1.4F;
  }
  return layout;
}

}  // namespace advsim
