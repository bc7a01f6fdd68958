// A receiver sized for 480 NTSC lines loses vertical sync. The ADV7282A-M sends 507 lines a frame,
// so each buffer starts 27 lines further back and the picture rolls. Sizing the buffers for 507
// lines and cropping to the picture, which is in rows 26 to 505, holds it still.

#include <cstdint>
#include <iostream>
#include <vector>

#include "advsim/testbenches/board/adv728x_board.hpp"

using namespace advsim;

namespace {

constexpr int picture_lines = 480;
constexpr int first_picture_row = 26;
constexpr int stripe_row = 100;

/// A capture DMA that starts at a Frame Start and then goes by its line count alone.
class LineCountingDma {
 public:
  LineCountingDma(int lines, int crop) : lines_(lines), crop_(crop) {}

  void put(const Frame& frame) {
    for (int row = 0; row < frame.height; ++row) {
      const std::uint8_t luma = frame.data[2 * (row * frame.width + frame.width / 2) + 1];
      if (row_ >= crop_ && stripe_ < 0 && luma > 128) stripe_ = row_ - crop_;
      if (++row_ < lines_) continue;
      std::cout << ' ' << stripe_;
      row_ = 0;
      stripe_ = -1;
    }
  }

 private:
  int lines_;
  int crop_;
  int row_ = 0;
  int stripe_ = -1;  ///< The first white row of the buffer in hand.
};

void show_stripe(const std::vector<Frame>& frames, int lines, int crop) {
  std::cout << "With " << lines << " lines a buffer, " << crop << " cropped, the stripe is on rows";
  LineCountingDma dma(lines, crop);
  for (const Frame& frame : frames) dma.put(frame);
  std::cout << '\n';
}

Adv728xSetup camera_with_a_stripe() {
  const Picture picture = Picture::drawn({720, picture_lines}, [](int /*column*/, int row) {
    return row >= stripe_row && row < stripe_row + 8 ? YCbCr::from_rgb(1, 1, 1) : YCbCr{};
  });
  EncoderSettings ntsc;
  ntsc.standard = TvStandard::ntsc;
  return board_for(Part::adv7282a_m, AnalogSource(picture, ntsc), ntsc);
}

}  // namespace

int main() try {
  Adv728xBoard board(camera_with_a_stripe());
  if (!board.run_to_lock()) return 1;
  std::vector<Frame> frames{board.next_frame().value()};
  board.run_for(milliseconds(110));
  for (Frame& frame : board.frames.take_all()) frames.push_back(std::move(frame));

  const int sent = frames[0].height;
  std::cout << "The camera shows a still, white stripe. The decoder sends " << sent
            << " lines a frame.\n";
  show_stripe(frames, picture_lines, 0);
  std::cout << "The cure: capture all " << sent << " lines, and crop the first "
            << first_picture_row << ".\n";
  show_stripe(frames, sent, first_picture_row);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
