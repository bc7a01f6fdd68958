// Whole chips against signals that we did not make.

#include <cmath>
#include <cstring>

#include "advsim/stimuli/files/picture/png.hpp"
#include "tests/models/adv728x/prelude.hpp"
#include "tests/models/adv728x/vdp/ancillary_parser.hpp"
#include "tests/models/adv728x/vdp/hacktv_vbi.hpp"
#include "tests/models/adv728x/vdp/zvbi_line.hpp"

namespace {

/// Of luma, against the picture that hacktv stretched over its `width` pixels from `left`.
double luma_psnr(const Frame& frame, const Picture& sent, double left, double width,
                 int first_row) {
  double power = 0;
  int count = 0;
  for (int row = 8; row < sent.size.height - 8; ++row) {
    for (int x = 24; x < 696; ++x, ++count) {
      const double place = (x + 0.5 - left) * sent.size.width / width - 0.5;
      const auto whole = static_cast<int>(place);
      const double wanted =
          sent.at(whole, row).y * (whole + 1 - place) + sent.at(whole + 1, row).y * (place - whole);
      power += std::pow(sample(frame, Plane::y, x, first_row + row) - wanted, 2);
    }
  }
  return 10 * std::log10(255.0 * 255 * count / power);
}

}  // namespace

TEST_CASE("ADV728x: hacktv's PAL and NTSC decode within 3 codes on all five parts") {
  const std::string mode = GENERATE("pal", "ntsc");
  const int rate = GENERATE(13'500'000, 16'000'000, 27'000'000);
  const bool ntsc = mode == "ntsc";
  // hacktv builds its subcarrier from a table of whole samples. At 16 MS/s that turns NTSC's V axis
  // by tens of degrees in the signal itself, so there it draws at 13.5 MS/s and resamples.
  std::vector<std::string> options;
  if (ntsc && rate == 16'000'000) options = {"--pixelrate", "13500000"};
  const TempDir folder;
  const std::string signal = hacktv_signal(folder, bars_graph(255), mode, rate, options);
  for (const PartInfo& part : parts_of(Family::adv728x)) {
    CAPTURE(mode, rate, part.name);
    Adv728xBoard board = file_board(signal, rate, part.part, {ntsc});
    const Frame frame = locked_frame(board);
    CHECK(frame.width == 720);
    CHECK(frame.height == (ntsc ? 507 : 576));
    CHECK(worst_bar_error(frame) <= 3);
    CHECK(read_user(board, 0x10, 4) ==
          (ntsc ? Bytes{0x05, part.ident, 0x00, 0x69} : Bytes{0x45, part.ident, 0x00, 0xED}));
    CHECK(complaints(board.findings).empty());
  }
}

TEST_CASE("ADV728x: hacktv's NTSC with a line of 1017 samples locks, and its greys are right") {
  const TempDir folder;
  Adv728xBoard board =
      file_board(hacktv_signal(folder, "color=0xC0C0C0:s=720x480", "ntsc", 16'000'000), 16'000'000,
                 Part::adv7282a_m, {true});
  const YCbCr grey = mean_colour(locked_frame(board), {100, 100, 500, 300});
  CHECK(grey.y == Approx(16 + 219 * 192 / 255.0).margin(1.5));
  CHECK(grey.cb == Approx(128).margin(1));
  CHECK(read_user(board, 0x10, 4) == Bytes{0x05, 0x43, 0x00, 0x69});
}

TEST_CASE("ADV728x: a detailed picture from hacktv comes out in place") {
  const bool ntsc = GENERATE(false, true);
  const TempDir folder;
  const std::string signal =
      hacktv_signal(folder, ntsc ? "mandelbrot=s=720x480" : "mandelbrot=s=720x576",
                    ntsc ? "ntsc" : "pal", 27'000'000);
  Adv728xBoard board = file_board(signal, 27'000'000, Part::adv7282a_m, {ntsc});
  const Frame frame = locked_frame(board);
  const Picture sent = read_png(folder.path("still.png"));
  // Its picture lasts 52.9 us from 9.2 us after sync, or 51.95 us from 10.4 us.
  const auto psnr = [&](double shift, int rows) {
    return ntsc ? luma_psnr(frame, sent, 2.5 + shift, 714.5, 26 + rows)
                : luma_psnr(frame, sent, 9 + shift, 701.5, rows);
  };
  CAPTURE(ntsc, psnr(-0.5, 0), psnr(0.5, 0));
  CHECK(psnr(0, 0) > 30);
  for (const double worse : {psnr(-1, 0), psnr(1, 0), psnr(0, -1), psnr(0, 1)})
    CHECK(worse < psnr(0, 0) - 1);
}

TEST_CASE("ADV728x: hacktv's SECAM and PAL-M are detected and have the right colours") {
  const auto [mode, rate, ad_result, height] =
      GENERATE(table<const char*, int, int, int>({{"secam", 16'000'000, 5, 576},
                                                  {"secam", 13'500'000, 5, 576},
                                                  {"525pal", 13'500'000, 2, 507}}));
  CAPTURE(mode, rate);
  const TempDir folder;
  // Wide patches: SECAM's deviation limit smears a large step of colour for several microseconds.
  Adv728xBoard board =
      file_board(hacktv_signal(folder,
                               "nullsrc=s=720x576,format=gbrp,geq=r='191*lt(X,360)':g='"
                               "191*lt(Y,288)':b='191*gte(X,360)'",
                               mode, rate),
                 rate, Part::adv7281_m);
  const Frame frame = locked_frame(board);
  CHECK(board.read(user::AD_RESULT) == ad_result);
  CHECK(board.read(vdp::SCM_LOCK) == (ad_result == 5));
  CHECK(frame.height == height);
  for (int patch = 0; patch < 4; ++patch) {
    const double on = 191 / 255.0;
    const YCbCr wanted =
        YCbCr::from_rgb(patch % 2 == 0 ? on : 0, patch < 2 ? on : 0, patch % 2 == 1 ? on : 0);
    const Region region{140 + patch % 2 * 360, patch < 2 ? 60 : 340, 160, 140};
    CHECK(rms_about(frame, Plane::y, region, wanted.y) < 2);
    CHECK(rms_about(frame, Plane::cb, region, wanted.cb) < 2);
    CHECK(rms_about(frame, Plane::cr, region, wanted.cr) < 2);
  }
}

TEST_CASE("ADV728x: hacktv's copy protection is reported, and leaves the picture alone") {
  const std::string mode = GENERATE("pal", "ntsc");
  const TempDir folder;
  Adv728xBoard board =
      file_board(hacktv_signal(folder, bars_graph(255), mode, 13'500'000, {"--acp"}), 13'500'000,
                 Part::adv7281, {true});
  CHECK(worst_bar_error(locked_frame(board)) <= 3);
  CHECK(board.read(user::MV_PS_DET) == 1);
  CHECK(board.read(user::MV_AGC_DET) == 1);
  CHECK(board.read(user::MVCS_DET) == 0);
}

TEST_CASE("ADV728x: hacktv's WSS and teletext come back byte for byte on both ports") {
  const Part part = GENERATE(Part::adv7281, Part::adv7282a_m);
  const bool duplicated = GENERATE(false, true);
  std::string packets;
  for (int i = 0; i < 5 * 42; ++i) packets += static_cast<char>(i * 37 + i / 42);
  const TempDir folder;
  Adv728xBoard board =
      file_board(make_hacktv_vbi(folder, {13'500'000, 8, "16:9", {}, packets}), 13'500'000, part);
  board.run_scripts();
  board.write(vdp::ADF_ENABLE, 1);
  board.write(vdp::DUPLICATE_ADF, duplicated);
  locked_frame(board);

  int wss = 0;
  int teletext = 0;
  for (const advsim::AncillaryPacket& received : board.ancillary.take_all()) {
    const test::AncillaryPacket packet = parse_ancillary(received.bytes, {true, duplicated});
    if (packet.service == 4) {
      ++wss;
      CHECK(packet.line == 23);
      CHECK((packet.data.at(0) & 0x0F) == 0x07);  // 16:9 full format, with its parity bit
    } else {
      ++teletext;
      CHECK(packets.find(std::string(packet.data.begin(), packet.data.end())) % 42 == 0);
    }
  }
  CHECK(wss >= 1);
  CHECK(teletext >= 22);  // Of hacktv's 32 lines a frame, those that the default lines take.
  CHECK(board.read(vdp::CGMS_WSS_AVL) == 1);
  CHECK((board.read(vdp::CGMS_WSS) & 0x0F) == 0x07);
  CHECK(board.read(vdp::TTXT_AVL) == 1);
  CHECK(board.read(user::MV_PS_DET) == 0);
  CHECK(complaints(board.findings).empty());
}

TEST_CASE("ADV728x: libzvbi's captions, laid on hacktv's NTSC, read back") {
  const TempDir folder;
  const std::string file = read_file(hacktv_signal(folder, bars_graph(191), "ntsc", 13'500'000));
  std::vector<std::int16_t> samples(file.size() / 2);
  std::memcpy(samples.data(), file.data(), 2 * samples.size());
  const std::vector<float> line =
      zvbi_line(ZvbiService::captions_525, {0xC8, 0xE9}, 13'500'000, 858);
  for (std::size_t start = std::size_t{20} * 858; start + 858 <= samples.size();
       start += std::size_t{525} * 858) {
    for (std::size_t i = 120; i < 850; ++i)
      samples[start + i] = static_cast<std::int16_t>(line[i] * 32767 / 140);
  }
  const std::string signal = folder.write(
      "captioned.s16", {reinterpret_cast<const char*>(samples.data()), 2 * samples.size()});

  Adv728xBoard board = file_board(signal, 13'500'000, Part::adv7282a);
  locked_frame(board);
  CHECK(board.read(vdp::CC_AVL) == 1);
  CHECK(board.read(vdp::CC_EVEN_FIELD) == 0);
  CHECK(board.read(vdp::CCAP_BYTE_1) == 0xC8);
  CHECK(board.read(vdp::CCAP_BYTE_2) == 0xE9);
  CHECK(read_user(board, 0x99, 2) == Bytes{0xC8, 0xE9});
}
