// Every user-map field that is marked as acting changes what comes out of the chip.

#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "advsim/models/adv728x/registers/description.hpp"
#include "tests/models/adv728x/prelude.hpp"

namespace {

struct Scene {
  const char* standard;
  const char* impairments = "";
  const char* format = "cvbs";
  std::map<std::string, int> writes{};         ///< Made once the script has run.
  bool from_lock = true;                       ///< Otherwise the trial starts before lock.
  std::function<void(Adv728xBoard&)> event{};  ///< Comes right after the trial's write.
  int milliseconds = 42;
};

struct Trial {
  Scene scene;
  std::map<std::string, int> values;  ///< For each field, one that differs from what the scene has.
};

const FieldInfo& field_named(const std::string& name) {
  for (const FieldInfo& field : description().fields()) {
    if (field.name == name && field.access != Access::ro) return field;
  }
  throw std::runtime_error("no field " + name);
}

/// Colour, fine detail, vertical changes, two narrow strong colours, and dim bars above and below.
YCbCr busy_card(int x, int row) {
  if (row < 40 || row >= 440) return {row < 20 ? 18.0F : 24.0F, row % 4 < 2 ? 134.0F : 130.0F, 128};
  if (x >= 200 && x < 232) return {100, x < 216 ? 20.0F : 236.0F, 128};
  const auto wave = [](double turns) { return static_cast<float>(std::sin(2 * M_PI * turns)); };
  const float level = x < 360 ? 70 + 20 * wave(x * row / 2000.0) : 190;
  return {level, 128 + 30 * wave(row / 37.0) + (x / 90 % 2 == 0 ? 20.0F : -20.0F),
          128 + 35 * wave(x / 150.0)};
}

void capture_luma_average(Adv728x& chip, Time now) {
  const std::uint8_t control = chip.control().peek(now, Map::user2, 0xE6);
  for (const Bytes& bytes :
       {Bytes{0x0E, 0x40}, Bytes{0xE6, static_cast<std::uint8_t>(control | 1)}}) {
    I2cTarget& bus = chip.at(now);
    if (bus.select(now, 0x40) && bus.write(now, bytes[0])) bus.write(now, bytes[1]);
    bus.stop(now);
  }
}

/// A hash of the pixel port's bytes and times, and of every read-only field, over the scene's time.
std::size_t observe(Adv728xBoard board, const Scene& scene, const Field& field, int value) {
  board.write(field, value);
  if (scene.event) scene.event(board);
  std::size_t hash = 0;
  const auto mix_in = [&hash](std::size_t more) { hash = hash * 1'000'003 + more; };
  Adv728x& chip = board.chip();
  AnalogSource& source = board.source();
  const std::array<int, 3> pins =
      source.channels() == 3 ? std::array{3, 4, 2} : std::array{1, 2, 0};
  for (int step = 1; step <= scene.milliseconds; ++step) {
    const Time end = board.now() + milliseconds(step);
    for (Time now = source.next_event(); now <= end; now = source.next_event()) {
      source.advance_to(now);
      for (int c = 0; c < 3; ++c)
        source.runs[c].drain([&](const AnalogRun& run) { chip.put(now, pins[c], run); });
    }
    chip.advance_to(end);
    chip.pixel_port().lines.drain([&](const Bt656Line& line) {
      mix_in(std::hash<std::string_view>()(
          {reinterpret_cast<const char*>(line.bytes.data()), line.bytes.size()}));
      mix_in(line.clock.end * 16 + line.data_driven * 8 + line.llc_driven * 4 +
             line.llc_inverted * 2 + line.llc_half_rate);
    });
    if (step == scene.milliseconds) capture_luma_average(chip, end);
    for (const FieldInfo& info : description().fields()) {
      if (info.access != Access::ro) continue;
      for (const BitRange& range : info.bits) {
        mix_in(chip.control().peek(end, static_cast<Map>(info.bits.map()), range.address) &
               range.mask());
      }
    }
  }
  return hash;
}

void unplug_now(Adv728xBoard& board) { board.source().unplug(board.now()); }

std::function<void(Adv728xBoard&)> change_source(const char* impairments) {
  return [impairments](Adv728xBoard& board) {
    board.source() = Lab{}.source(encoder_settings("pal", impairments), busy_card);
    board.source().unplug(0);
    board.source().plug(board.now());
    board.source().advance_to(board.now());
  };
}

// clang-format off
const std::vector<Trial>& trials() {
  static const std::vector<Trial> all{
      {{"pal"}, {{"INSEL", 1}, {"VID_SEL", 9}, {"VBI_EN", 1}, {"TOD", 1}, {"BL_C_VBI", 0}, {"RANGE", 0}, {"CON", 0x81},
                 {"BRI", 1}, {"HUE", 1}, {"DEF_VAL_EN", 1}, {"PWRDWN", 1}, {"RESET", 1}, {"CCLEN", 0}, {"CSFM", 3},
                 {"YSFM", 18}, {"WYSFM", 18}, {"PSFSEL", 2}, {"TRI_LLC", 1}, {"SWPC", 1}, {"LAGC", 0}, {"CAGC", 1},
                 {"PCLK", 0}, {"CTAPSP", 2}, {"CCMP", 5}, {"YCMP", 7}, {"DNR_EN", 0}, {"CTI_AB", 2}, {"CTI_AB_EN", 0},
                 {"CTI_EN", 0}, {"CTI_C_TH", 40}, {"DNR_TH", 9}, {"DNR_TH2", 5}, {"LLC_PAD_SEL", 5}, {"MAN_MUX_EN", 1}}},
      {{"pal"}, {{"LB_TH", 4}, {"LB_SL", 6}, {"LB_EL", 10}, {"SD_OFF_CB", 0x81}, {"SD_OFF_CR", 0x81}, {"SD_SAT_CB", 0x82},
                 {"SD_SAT_CR", 0x82}, {"PVBIOLCM", 3}, {"PVBIELCM", 3}, {"PVBIOCCM", 3}, {"PVBIECCM", 3},
                 {"AA_FILT_MAN_OVR", 1}, {"IFFILTSEL", 5}, {"PEAKING_GAIN", 0x48}, {"AD_PAL_EN", 0}, {"ACE_ENABLE", 1},
                 {"BR_DITHER_MODE", 1}, {"MIN_THRESH_Y", 60}, {"MAX_THRESH_Y", 180}, {"MIN_THRESH_C", 110},
                 {"MAX_THRESH_C", 150}, {"LINE_START", 150}, {"LINE_END", 150}, {"SAMPLE_START", 500},
                 {"SAMPLE_END", 500}, {"Y_AVG_FILT_EN", 1}}},
      {{"ntsc"}, {{"BT656_4", 1}, {"NSFSEL", 1}, {"CTAPSN", 1}, {"CCMN", 6}, {"YCMN", 4}, {"AD_NTSC_EN", 0}}},
      {{"ntsc", "noise=5mV"}, {{"NVBIOLCM", 2}, {"NVBIELCM", 2}, {"NVBIOCCM", 2}, {"NVBIECCM", 2}, {"ENHSPLL", 0}}},
      {{"ntsc", "", "cvbs", {{"NEWAVMODE", 1}}},
       {{"NVBEGDELO", 1}, {"NVBEGDELE", 1}, {"NVBEGSIGN", 0}, {"NVBEG", 6}, {"NVENDDELO", 1}, {"NVENDDELE", 1},
        {"NVENDSIGN", 1}, {"NVEND", 5}, {"NFTOGDELO", 1}, {"NFTOGDELE", 0}, {"NFTOGSIGN", 0}, {"NFTOG", 2}}},
      {{"pal", "", "cvbs", {{"NEWAVMODE", 1}}},
       {{"PVBEGDELO", 1}, {"PVBEGDELE", 0}, {"PVBEGSIGN", 0}, {"PVBEG", 6}, {"PVENDDELO", 1}, {"PVENDDELE", 1},
        {"PVENDSIGN", 1}, {"PVEND", 19}, {"PFTOGDELO", 1}, {"PFTOGDELE", 0}, {"PFTOGSIGN", 0}, {"PFTOG", 2}}},
      {{"pal", "", "cvbs", {{"PVEND", 19}, {"WYSFM", 5}, {"CTA", 4}, {"AA_FILT_MAN_OVR", 1}, {"PWRDWN_MUX_0", 1}}},
       {{"NEWAVMODE", 1}, {"WYSFMOVR", 0}, {"AUTO_PDC_EN", 0}, {"AA_FILT_EN", 1}, {"MUX_PDN_OVERRIDE", 1}}},
      {{"pal", "", "cvbs", {{"AUTO_PDC_EN", 0}, {"LAGC", 0}, {"CAGC", 0}, {"Y_AVG_FILT_EN", 1}}},
       {{"CTA", 2}, {"LTA", 3}, {"LMG", 0x500}, {"CMG", 0x300}, {"FL_ENABLE", 1}, {"Y_AVG_TIME_CONST", 0}}},
      {{"pal", "", "cvbs", {{"LAGC", 0}, {"FL_ENABLE", 1}, {"ACE_ENABLE", 1}}},
       {{"FL_MANUAL_GAIN", 1}, {"ACE_LUMA_GAIN", 20}, {"ACE_CHROMA_MAX", 0}, {"ACE_CHROMA_GAIN", 15},
        {"ACE_RESPONSE_SPEED", 3}, {"ACE_GAMMA_GAIN", 0}}},
      // Limits that only a few samples in each line break.
      {{"pal", "", "cvbs", {{"DEF_VAL_EN", 1}, {"FREE_RUN_PAT_SEL", 2}, {"MIN_THRESH_Y", 18}, {"MAX_THRESH_Y", 233}}},
       {{"MIN_SAMPLES_ALLOWED_Y", 2}, {"MAX_SAMPLES_ALLOWED_Y", 2}, {"FREE_RUN_PAT_SEL", 1}, {"DEF_C", 0x88}}},
      {{"pal", "", "cvbs", {{"MIN_THRESH_C", 45}, {"MAX_THRESH_C", 211}}},
       {{"MIN_SAMPLES_ALLOWED_C", 0}, {"MAX_SAMPLES_ALLOWED_C", 0}}},
      {{"pal", "gain=0", "cvbs", {}, false}, {{"DEF_Y", 20}, {"DEF_VAL_AUTO_EN", 0}, {"VS_COAST_MODE", 2}}},
      {{"pal", "", "cvbs", {}, false, {}, 60}, {{"SRLS", 1}, {"CIL", 2}}},
      {{"pal", "", "cvbs", {}, true, unplug_now}, {{"COL", 5}}},
      {{"pal", "monochrome"}, {{"FSCLE", 1}, {"CKE", 0}}},
      {{"pal", "chroma=6"}, {{"CKILLTHR", 4}}},
      {{"pal", "", "cvbs", {}, true, change_source("gain=95")}, {{"DCT", 2}, {"DCFE", 1}, {"LAGT", 2}}},
      {{"pal", "", "cvbs", {}, true, change_source("chroma=90")}, {{"CAGT", 0}}},
      {{"pal", "", "cvbs", {}, true, change_source("sync=60")}, {{"PW_UPD", 0}}},
      {{"pal", "extra-lines=60", "cvbs", {}, true, {}, 80}, {{"EXTEND_VS_MIN_FREQ", 0}, {"ENVSPROC", 0}}},
      {{"ntsc", "extra-lines=-30"}, {{"EXTEND_VS_MAX_FREQ", 0}}},
      {{"pal", "", "ypbpr", {{"MUX_PDN_OVERRIDE", 1}}},
       {{"BETACAM", 1}, {"PWRDWN_MUX_0", 1}, {"PWRDWN_MUX_1", 1}, {"PWRDWN_MUX_2", 1}, {"MUX0", 1}, {"MUX1", 2}, {"MUX2", 0}}},
      {{"pal", "", "differential", {{"MUX0", 1}, {"MUX0N", 2}, {"MAN_MUX_EN", 1}}}, {{"MUX0N", 8}}},
      {{"secam"}, {{"AD_SECAM_EN", 0}}},
      {{"secam", "extra-lines=-50", "cvbs", {{"AD_SEC525_EN", 1}}}, {{"AD_SEC525_EN", 0}}},
      {{"ntsc-443"}, {{"AD_N443_EN", 0}}},
      {{"pal-60"}, {{"AD_P60_EN", 0}}},
      {{"pal-nc"}, {{"AD_PALN_EN", 0}}},
      {{"pal-m"}, {{"AD_PALM_EN", 0}}},
  };
  return all;
}
// clang-format on

}  // namespace

TEST_CASE("ADV728x: each acting field changes what comes out") {
  const Trial& trial = trials()[GENERATE(range<std::size_t>(0, trials().size()))];
  const Scene& scene = trial.scene;
  const EncoderSettings settings =
      encoder_settings(scene.standard, scene.impairments, "", scene.format);
  Adv728xBoard board(board_for(Part::adv7281, Lab{}.source(settings, busy_card), settings));
  board.run_scripts();
  for (const auto& [name, value] : scene.writes) board.write(field_named(name).bits, value);
  if (scene.from_lock) {
    REQUIRE(board.run_to_lock());
    board.run_for(milliseconds(10));
  }

  // The control makes the same transfers with the value that the field has, so its times are equal.
  std::map<std::pair<int, std::ptrdiff_t>, std::size_t> controls;
  for (const auto& [name, value] : trial.values) {
    const Field& field = field_named(name).bits;
    const std::pair transfers(field.map(), field.end() - field.begin());
    if (controls.count(transfers) == 0)
      controls[transfers] = observe(board, scene, field, Adv728xBoard(board).read(field));
    CAPTURE(name);
    CHECK(observe(board, scene, field, value) != controls[transfers]);
  }
}

TEST_CASE("ADV728x: no acting field of the user maps lacks a trial") {
  // These act on the bus, the GPOs or the readback alone, and are tried in the control port's
  // tests, as are the interrupt, VDP, VPP and CSI maps in theirs.
  std::set<std::string> tried{"HIDDEN_PAGE_EN",
                              "SUB_USR_EN",
                              "VPP_SLAVE_ADDR",
                              "CSI_TX_SLAVE_ADDR",
                              "GPO_ENABLE",
                              "GPO0",
                              "GPO1",
                              "GPO2",
                              "DIAG1_SLICER_PWRDN",
                              "DIAG1_SLICE_LEVEL",
                              "DIAG2_SLICER_PWRDN",
                              "DIAG2_SLICE_LEVEL",
                              "CRC_ENABLE",
                              "CAPTURE_VALUE"};
  for (const Trial& trial : trials()) {
    for (const auto& [name, value] : trial.values) tried.insert(name);
  }
  for (const FieldInfo& field : description().fields()) {
    const auto map = static_cast<Map>(field.bits.map());
    if (field.effect != Effect::acts || field.access == Access::ro ||
        (map != Map::user && map != Map::user2))
      continue;
    CAPTURE(field.name);
    CHECK(tried.count(std::string(field.name)) == 1);
  }
}
