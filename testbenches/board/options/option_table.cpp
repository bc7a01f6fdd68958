#include "advsim/testbenches/board/options/option_table.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace advsim {

// clang-format off
const std::vector<FrontEndInfo>& front_end_table() {
  using F = FrontEnd;
  using Ending = FrontEndInfo::Ending;
  constexpr bool yes = true, no = false;
  static const std::vector<FrontEndInfo> table{
    //                                                            has     has   default ALSB last  program's needs
    //                                                            levels  host  script  low  rule  status    stimuli
    {F::run,         "run",       Ending::frames,  Level::tlm,    yes,    yes,  yes,    no,  no,   no,        no},
    {F::regress,     "regress",   Ending::frames,  Level::tlm,    yes,    yes,  yes,    no,  no,   no,        yes},
    {F::exec,        "exec",      Ending::program, Level::tlm,    no,     yes,  no,     yes, no,   yes,       no},
    {F::linux_guest, "linux",     Ending::program, Level::tlm,    no,     yes,  no,     no,  no,   yes,       no},
    {F::harness,     "Harness",   Ending::bench,   Level::tlm,    yes,    yes,  yes,    no,  no,   no,        no},
    {F::c,           "C",         Ending::program, Level::tlm,    no,     yes,  no,     no,  no,   yes,       no},
    {F::hdl,         "SV",        Ending::bench,   Level::pins,   yes,    no,   no,     no,  yes,  no,        no},
    {F::hdl_checker, "SV checker", Ending::bench,  Level::pins,   no,     no,   no,     no,  yes,  no,        no,
     "a checker takes only --waive, --fatal and --strict"},
    {F::attach,      "attach",    Ending::program, Level::tlm,    no,     no,   no,     no,  no,   no,        no,
     "this is not a source's: give it when the chip is made, to advsim_create() or advsim linux"},
  };
  return table;
}

const std::vector<Option>& option_table() {
  using F = FrontEnd;
  using Role = const OptionRole;
  static Role part{{F::run, F::regress, F::exec, F::linux_guest}, "the chip is named by its module, or by advsim_create()'s first argument"};
  static Role source{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c, F::hdl, F::attach}, "there is no source here"};
  static Role cec{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c, F::attach}, "in SystemVerilog, the other devices on CEC are your bench's"};
  static Role board{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c, F::hdl}, "there is no board here"};
  static Role chip{{F::run, F::regress, F::exec, F::linux_guest, F::c, F::hdl}, "this is for the chip's constructor"};
  static Role host{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c}, "this is for advsim's host, and this board has none: your bench is the host", true};
  static Role receiver{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c}, "in SystemVerilog, your bench is the receiver"};
  static Role length{{F::run, F::regress, F::exec, F::c}, "here your bench, or the guest's program, says when the run ends"};
  static Role input_level{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c}, "in SystemVerilog, inputs and buses are always pins"};
  static Role checkers{{F::run, F::regress, F::harness}, "this needs SystemC's pins; SystemVerilog has checker modules"};
  static Role policy{{F::run, F::regress, F::exec, F::linux_guest, F::harness, F::c, F::hdl, F::hdl_checker}, "there are no findings here"};
  static Role process{{F::run, F::regress, F::exec, F::linux_guest}, "this is only for the advsim command, since it changes every chip in the process"};
  static Role folder{{F::run, F::exec, F::linux_guest, F::harness, F::c, F::hdl}, "advsim regress gives each case its folder"};
  static Role waveform{{F::run, F::regress}, "this is only for advsim run and scenarios; a bench has its simulator's waveforms"};
  static Role terminal{{F::run, F::exec, F::linux_guest}, "this is only for the advsim command"};
  static Role guest{{F::linux_guest}, "this is only for advsim linux"};

  using V = Option::Value;
  using G = Option::Group;
  constexpr auto flag = Option::flag, one = Option::one, many = Option::many;
  static const std::vector<Option> table{
    {"chip",    one,  V::word,   "CHIP",   G::chip, &part,     "which part"},
    {"help",    flag, V::word,   "",       G::chip, &terminal, "show this help", 'h'},
    {"script",  many, V::file,   "S",      G::chip, &host,     "FILE, 'FILE#TITLE' or a built-in. Repeat it to run several, in order"},
    {"alsb",    one,  V::bit,    "0|1",    G::chip, &host,     "the ALSB strap"},
    {"seed",    one,  V::number, "N",      G::chip, &source,   "of all noise and jitter (default 1)"},
    {"corner",  one,  V::word,   "min|typ|max|random", G::chip, &chip, "of the output delays (default typ); random draws each edge from --seed"},
    {"fault",   many, V::word,   "KIND@T", G::chip, &board,    "have something go wrong at this time since power-on, such as crc@120ms or unplug@1s,for=50ms. Repeat it for several"},

    {"ain1",     one,  V::file, "SRC",  G::analog, &source, "and --ain2 to --ain8: a signal file (.s16 .u16 .s8 .u8 .f32 .tbc .wav .flac), a picture or video to encode (.png .y4m), or a pattern"},
    {"ain2",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain3",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain4",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain5",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain6",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain7",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"ain8",     one,  V::file, "SRC",  G::analog, &source, nullptr},
    {"standard", one,  V::text, "NAME", G::analog, &source, "what the encoder sends (default pal)"},
    {"format",   one,  V::text, "NAME", G::analog, &source, "the encoder's signals (default cvbs); a second or third takes the next pins"},
    {"impair",   many, V::text, "LIST", G::analog, &source, "what the encoder gets wrong, such as noise=10mV,jitter=1us"},
    {"vbi",      many, V::text, "LIST", G::analog, &source, "what the encoder puts in the vertical interval, such as cc=HELLO"},

    {"hdmi",        one,  V::file,   "SRC",     G::adv7480, &source,   "a capture (.tmds), a picture or video to send (.png .y4m), or a pattern"},
    {"mode",        one,  V::text,   "NAME",    G::adv7480, &source,   "what the source sends (default 720p60)"},
    {"hdmi-format", one,  V::text,   "NAME",    G::adv7480, &source,   "its pixels (default rgb)"},
    {"audio",       one,  V::file,   "SRC",     G::adv7480, &source,   "its sound (default tone)"},
    {"mhl",         one,  V::file,   "SRC",     G::adv7480, &source,   "as --hdmi, over an MHL cable"},
    {"pixel-in",    one,  V::file,   "SRC",     G::adv7480, &source,   "a picture, video or pattern for the pixel port; its --mode is 576i by default"},
    {"ddr",         flag, V::word,   "",        G::adv7480, &source,   "that source sends a byte on each edge of LLC"},
    {"hdcp", Option::flag_or_one, V::text, "LIST", G::adv7480, &source, "the HDMI or MHL source authenticates and encrypts"},
    {"change-mode", many, V::word,   "T=MODE",  G::adv7480, &source,   "have the source change mode, such as 300ms=1080p60"},
    {"cable",       one,  V::number, "METRES",  G::adv7480, &chip,     "its length; bits are lost past 30"},
    {"edid",        one,  V::file,   "FILE",    G::adv7480, &host,     "for the built-in scripts to load, as binary or a hex dump"},
    {"full-range",  flag, V::word,   "",        G::adv7480, &host,     "have the built-in scripts take RGB as 0 to 255, whatever the source says"},
    {"nack-absent-maps", flag, V::word, "",     G::adv7480, &chip,     "refuse the SDP and TXB maps, which only the ADV7481 has"},
    {"spi",         one,  V::number, "MODE",    G::adv7480, &host,     "the scripts reach the CBUS map over SPI, in mode 0 to 3"},
    {"cec-peer",    one,  V::number, "N",       G::adv7480, &cec,      "put a device with that logical address on CEC, and write cec.log"},
    {"cec-send",    many, V::word,   "T=FRAME", G::adv7480, &cec,      "have it send a frame, such as 200ms=40:04"},
    {"video-port",  one,  V::word,   "csi2|pixel", G::adv7480, &board, "where the receiver is (default csi2, or pixel after hdmi-pixel-out)"},
    {"i2s-format",  one,  V::word,   "NAME",    G::adv7480, &receiver, "for the receiver: i2s, left, right16, right20 or right24; by default it tells the first two apart"},

    {"rate",   one,  V::text, "HZ", G::input, &source, "the sample rate of a headerless signal file, 10 to 120 MS/s, or the clock of a .tmds file: 27000000, 27e6 or 27MHz. In .s16, 32767 is 1 V"},
    {"loop",   flag, V::word, "",   G::input, &source, "play files over and over; otherwise a file's end is an unplug"},
    {"unplug", many, V::time, "T",  G::input, &source, "pull the cables at this time since power-on"},
    {"plug",   many, V::time, "T",  G::input, &source, "put them back"},

    {"frames",       one,  V::number, "N",      G::run, &length,      "stop after N frames, counted from the end of the scripts or the program and, with an input, from lock and any HDCP authentication. Gives up after 5 simulated seconds without one"},
    {"time",         one,  V::time,   "T",      G::run, &length,      "or stop this long after their end: 200ms, 1.5s"},
    {"level",        one,  V::level,  "tlm|word|pins", G::run, &board, "how finely to simulate the ports; results are the same"},
    {"input-level",  one,  V::level,  "L",      G::run, &input_level, "the level of the video input alone"},
    {"i2c-level",    one,  V::level,  "L",      G::run, &input_level, "of I2C, DDC and SPI alone"},
    {"video-level",  one,  V::level,  "L",      G::run, &board,       "of the video output alone"},
    {"audio-level",  one,  V::level,  "L",      G::run, &board,       "of I2S alone"},
    {"check-timing", flag, V::word,   "",       G::run, &checkers,    "put a timing checker on each port that runs at pins level, and print the margins"},
    {"waive",        many, V::text,   "ID",     G::run, &policy,      "count this finding as a note; ID:SUBJECT for one row or field, and * for any text"},
    {"fatal",        many, V::text,   "ID",     G::run, &policy,      "make it an error, and stop there"},
    {"strict",       flag, V::word,   "",       G::run, &policy,      "make every warning that is not waived an error, and fail on it"},
    {"simd",         one,  V::word,   "TARGET", G::run, &process,     "such as avx2 or scalar; results are the same"},

    {"out",   one,  V::text, "DIR",  G::output, &folder,   "gets video.raw, last.png, audio.wav, i2c.log, coverage.json, report.json and report.html"},
    {"keep-frames", one, V::number, "N", G::output, &board, "keep only the last N frames in video.raw; 0 for none"},
    {"vcd",   flag, V::word, "",     G::output, &waveform, "also wave.vcd, with I2C and the pins that run at word or pins level"},
    {"trace", many, V::text, "NAME", G::output, &waveform, "add register fields or internal signals to it: IN_LOCK, 'user.*', 'sdp.*'"},
    {"track", flag, V::word, "",     G::output, &board,    "also a timed log of each interface's packets: csi2.trk, hdmi.trk and so on"},
    {"quiet", flag, V::word, "",     G::output, &terminal, "print only warnings and errors", 'q'},

    {"kernel",  one,  V::text, "DIR",     G::guest, &guest, "the folder that scripts/linux-guest.sh prints"},
    {"module",  many, V::file, "FILE.ko", G::guest, &guest, "load this too. A driver for these chips takes the place of the kernel's"},
    {"dtb",     one,  V::file, "FILE",    G::guest, &guest, "a device tree in place of the chip's own"},
    {"timeout", one,  V::time, "T",       G::guest, &guest, "end the guest after this much wall-clock time (default 300s)"},
  };
  return table;
}
// clang-format on

const FrontEndInfo& info_of(FrontEnd front_end) {
  return front_end_table().at(static_cast<std::size_t>(front_end));
}

std::optional<Family> Option::family() const {
  if (group == Group::analog) return Family::adv728x;
  if (group == Group::adv7480) return Family::adv7480;
  return std::nullopt;
}

const Option& option_named(std::string_view name) {
  for (const Option& option : option_table()) {
    if (option.name == name) return option;
  }
  throw std::out_of_range("there is no option --" + std::string(name));
}

bool takes(FrontEnd front_end, const Option& option) {
  const std::vector<FrontEnd>& takers = option.role->takers;
  return std::find(takers.begin(), takers.end(), front_end) != takers.end();
}

const char* refusal_of(FrontEnd front_end, const Option& option) {
  const char* own = info_of(front_end).refusal;
  return own != nullptr ? own : option.role->refusal;
}

}  // namespace advsim
