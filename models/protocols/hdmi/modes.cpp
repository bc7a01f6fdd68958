#include "advsim/models/protocols/hdmi/modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

namespace advsim::hdmi {

namespace {

std::vector<Mode> make_modes() {
  constexpr bool low = false;
  constexpr bool high = true;
  const auto khz = [](std::int64_t rate) { return Clock(rate * 1000); };
  const auto slowed = [](std::int64_t rate) { return Clock(rate * 1'000'000, 1001); };
  const auto h720 = [](int front_porch) { return ModeAxis{1280, front_porch, 40, 220, high}; };
  const auto h1080 = [](int front_porch) { return ModeAxis{1920, front_porch, 44, 148, high}; };
  const ModeAxis v720{720, 5, 5, 20, high};
  const ModeAxis v1080i{540, 2, 5, 15, high};
  const ModeAxis v1080{1080, 4, 5, 36, high};
  // clang-format off
  return {
    {"480i",         6,  0,    khz(13500),     {720, 19, 62, 57, low}, {240, 4, 3, 15, low}, true, 2},
    {"576i",         21, 0,    khz(13500),     {720, 12, 63, 69, low}, {288, 2, 3, 19, low}, true, 2},
    {"480p",         2,  0,    khz(27000),     {720, 16, 62, 60, low}, {480, 9, 6, 30, low}},
    {"576p",         17, 0,    khz(27000),     {720, 12, 64, 68, low}, {576, 5, 5, 39, low}},
    {"720p60",       4,  0,    khz(74250),     h720(110),  v720},
    {"720p59.94",    4,  0,    slowed(74250),  h720(110),  v720},
    {"720p50",       19, 0,    khz(74250),     h720(440),  v720},
    {"720p30",       62, 0,    khz(74250),     h720(1760), v720},
    {"720p25",       61, 0,    khz(74250),     h720(2420), v720},
    {"720p24",       60, 0,    khz(59400),     h720(1760), v720},
    {"1080i60",      5,  0,    khz(74250),     h1080(88),  v1080i, true},
    {"1080i59.94",   5,  0,    slowed(74250),  h1080(88),  v1080i, true},
    {"1080i50",      20, 0,    khz(74250),     h1080(528), v1080i, true},
    {"1080p60",      16, 0,    khz(148500),    h1080(88),  v1080},
    {"1080p59.94",   16, 0,    slowed(148500), h1080(88),  v1080},
    {"1080p50",      31, 0,    khz(148500),    h1080(528), v1080},
    {"1080p30",      34, 0,    khz(74250),     h1080(88),  v1080},
    {"1080p25",      33, 0,    khz(74250),     h1080(528), v1080},
    {"1080p24",      32, 0,    khz(74250),     h1080(638), v1080},
    {"640x480p60",   1,  0x04, khz(25175),  {640, 16, 96, 48, low},     {480, 10, 2, 33, low}},
    {"640x480p72",   0,  0x05, khz(31500),  {640, 24, 40, 128, low},    {480, 9, 3, 28, low}},
    {"640x480p75",   0,  0x06, khz(31500),  {640, 16, 64, 120, low},    {480, 1, 3, 16, low}},
    {"640x480p85",   0,  0x07, khz(36000),  {640, 56, 56, 80, low},     {480, 1, 3, 25, low}},
    {"800x600p56",   0,  0x08, khz(36000),  {800, 24, 72, 128, high},   {600, 1, 2, 22, high}},
    {"800x600p60",   0,  0x09, khz(40000),  {800, 40, 128, 88, high},   {600, 1, 4, 23, high}},
    {"800x600p72",   0,  0x0A, khz(50000),  {800, 56, 120, 64, high},   {600, 37, 6, 23, high}},
    {"800x600p75",   0,  0x0B, khz(49500),  {800, 16, 80, 160, high},   {600, 1, 3, 21, high}},
    {"800x600p85",   0,  0x0C, khz(56250),  {800, 32, 64, 152, high},   {600, 1, 3, 27, high}},
    {"1024x768p60",  0,  0x10, khz(65000),  {1024, 24, 136, 160, low},  {768, 3, 6, 29, low}},
    {"1024x768p70",  0,  0x11, khz(75000),  {1024, 24, 136, 144, low},  {768, 3, 6, 29, low}},
    {"1024x768p75",  0,  0x12, khz(78750),  {1024, 16, 96, 176, high},  {768, 1, 3, 28, high}},
    {"1024x768p85",  0,  0x13, khz(94500),  {1024, 48, 96, 208, high},  {768, 1, 3, 36, high}},
    {"1280x1024p60", 0,  0x23, khz(108000), {1280, 48, 112, 248, high}, {1024, 1, 3, 38, high}},
    {"1280x1024p75", 0,  0x24, khz(135000), {1280, 16, 144, 248, high}, {1024, 1, 3, 38, high}},
    {"1600x1200p60", 0,  0x33, khz(162000), {1600, 64, 192, 304, high}, {1200, 1, 3, 46, high}},
  };
  // clang-format on
}

// A spelling is a size, a scan and a rate, of which the last two may be implied.
std::map<std::string, const Mode*> make_mode_spellings() {
  std::map<std::string, const Mode*> spellings;
  for (const Mode& mode : modes()) {
    const char scan = mode.interlaced ? 'i' : 'p';
    const std::string rate = mode.name.substr(mode.name.find(scan) + 1);
    std::vector<std::string> rates{rate};
    if (rate == "60") rates = {"60", ""};
    if (rate.empty()) rates = {"", mode.height() == 576 ? "50" : "60"};
    if (mode.height() == 480 && mode.vic != 0) rates.emplace_back("59.94");

    const std::string size = fmt::format("{}x{}", mode.width(), mode.height());
    std::vector<std::string> stems{size + scan};
    if (mode.dmt == 0) stems.push_back(fmt::format("{}{}", mode.height(), scan));
    for (const std::string& hertz : rates) {
      const std::string at = hertz.empty() ? "" : "@" + hertz;
      for (const std::string& stem : stems) {
        spellings[stem + hertz] = &mode;
        spellings[stem + at] = &mode;
      }
      if (!mode.interlaced) spellings[size + at] = &mode;
    }
  }
  for (const auto& [alias, name] : {std::pair{"vga", "640x480"},
                                    {"svga", "800x600"},
                                    {"xga", "1024x768"},
                                    {"sxga", "1280x1024"},
                                    {"uxga", "1600x1200"}}) {
    spellings[alias] = spellings.at(name);
  }
  return spellings;
}

}  // namespace

const std::vector<Mode>& modes() {
  static const std::vector<Mode> table = make_modes();
  return table;
}

const Mode* find_mode(std::string_view name) {
  static const std::map<std::string, const Mode*> spellings = make_mode_spellings();
  std::string key(name);
  std::transform(key.begin(), key.end(), key.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  if (key.size() > 2 && key.compare(key.size() - 2, 2, "hz") == 0) key.resize(key.size() - 2);
  const auto found = spellings.find(key);
  return found == spellings.end() ? nullptr : found->second;
}

}  // namespace advsim::hdmi
