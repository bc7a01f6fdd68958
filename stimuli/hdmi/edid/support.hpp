#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "advsim/stimuli/hdmi/edid/edid.hpp"

namespace advsim {

/// What an EDID says that its sink takes.
class EdidSupport {
 public:
  /// Takes any bytes, and passes over what makes no sense.
  explicit EdidSupport(const EdidBytes& edid);

  bool lists(const hdmi::Mode& mode) const;
  bool lists_pcm(int channels, int rate) const;

  bool hdmi = false;  ///< Otherwise the sink is DVI.
  bool ycbcr444 = false;
  bool ycbcr422 = false;
  bool selectable_rgb_range = false;

 private:
  struct Detailed {
    double hertz;
    std::array<int, 4> sizes;  ///< Active and blanking, across and then down.
    bool interlaced;
  };
  struct Pcm {
    int channels;
    int rate_bits;
  };

  void read_descriptors(const std::uint8_t* block, std::size_t first);
  void read_cea_block(const std::uint8_t* block);
  void read_data_block(int tag, const EdidBytes& payload);

  int established_ = 0;
  std::set<std::array<std::uint8_t, 2>> standard_;
  std::set<int> vics_;
  std::vector<Detailed> detailed_;
  std::vector<Pcm> pcm_;
};

}  // namespace advsim
