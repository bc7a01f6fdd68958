#include "advsim/stimuli/hdmi/edid/edid.hpp"

#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <random>

#include "advsim/stimuli/hdmi/edid/support.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using Catch::Contains;

namespace {

std::string as_text(const EdidBytes& edid) { return {edid.begin(), edid.end()}; }

/// `row` is formatted with the offset, the bytes and their characters.
std::string dump(const EdidBytes& edid, std::size_t width, const char* row, const char* byte) {
  std::string text;
  for (std::size_t first = 0; first < edid.size(); first += width) {
    std::string bytes;
    std::string characters;
    for (std::size_t i = first; i < first + width; ++i) {
      bytes += fmt::format(byte, edid[i]);
      characters += std::isprint(edid[i]) != 0 ? static_cast<char>(edid[i]) : '.';
    }
    text += fmt::format(row, first, bytes, characters);
  }
  return text;
}

}  // namespace

TEST_CASE("edid-decode finds the default EDID conformant, with every mode in it") {
  const test::TempDir folder;
  const EdidBytes edid = default_edid();
  CHECK(edid.size() == 256);
  const auto [status, output] =
      test::run_command({"edid-decode", "--check", folder.write("edid.bin", as_text(edid))});
  CAPTURE(output);
  CHECK(status == 0);
  CHECK_THAT(output, Contains("EDID conformity: PASS") && !Contains("Warnings"));
  for (const hdmi::Mode& mode : hdmi::modes()) {
    if (mode.vic != 0) CHECK_THAT(output, Contains(fmt::format("VIC {:3}:", mode.vic)));
    if (mode.dmt != 0) CHECK_THAT(output, Contains(fmt::format("DMT {:#04x}:", mode.dmt)));
  }
  for (const char* line :
       {"Supports YCbCr 4:4:4", "Supports YCbCr 4:2:2", "Max channels: 8",
        "192 176.4 96 88.2 48 44.1 32", "RGB quantization: Selectable", "(HDMI)"}) {
    CHECK_THAT(output, Contains(line));
  }
}

TEST_CASE("an EDID's modes and formats are understood") {
  EdidBytes edid = default_edid();
  const EdidSupport all(edid);
  for (const hdmi::Mode& mode : hdmi::modes()) CHECK(all.lists(mode));
  CHECK((all.hdmi && all.ycbcr444 && all.ycbcr422 && all.selectable_rgb_range));
  CHECK(all.lists_pcm(8, 192'000));
  CHECK_FALSE(all.lists_pcm(2, 22'050));

  edid.resize(128);
  edid[35] = 0x20;
  edid[36] = 0;
  const EdidSupport base(edid);
  std::vector<std::string> listed;
  for (const hdmi::Mode& mode : hdmi::modes()) {
    if (base.lists(mode)) listed.push_back(mode.name);
  }
  CHECK(fmt::format("{}", fmt::join(listed, " ")) ==
        "720p60 720p59.94 1080p60 1080p59.94 640x480p60 640x480p85 800x600p85 1024x768p85 "
        "1280x1024p60 1600x1200p60");
  CHECK_FALSE((base.hdmi || base.ycbcr444 || base.lists_pcm(2, 48'000)));
}

TEST_CASE("a garbled extension block leaves the base block's modes") {
  std::mt19937 random(1);
  EdidBytes edid = default_edid();
  for (int i = 0; i < 300; ++i) {
    for (std::size_t at = 129; at < 256; ++at) edid[at] = static_cast<std::uint8_t>(random());
    REQUIRE(EdidSupport(edid).lists(*hdmi::find_mode("uxga")));
  }
}

TEST_CASE("an EDID loads as people save it") {
  const test::TempDir folder;
  const EdidBytes edid = default_edid();
  const std::string binary = folder.write("edid.bin", as_text(edid));
  const std::string plain = dump(edid, 16, "{1}\r\n", "{:02X} ");
  std::string utf16 = "\xFF\xFE";
  for (const char c : plain) utf16 += {c, '\0'};

  for (const std::string& content : {
           as_text(edid),
           as_text(edid) + std::string(256, '\xFF'),
           plain,
           "\xEF\xBB\xBF" + plain,
           utf16,
           dump(edid, 256, "{1}", "{:02x}"),
           "HDMI-1 connected\n\tEDID:\n" + dump(edid, 16, "\t\t{1}\n", "{:02x}") +
               "\tnon-desktop: 0\n",
           "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n" +
               dump(edid, 16, "{0:02x}: {1}   {2}\n", "{:02x} "),
           "const u8 edid[] = {" + dump(edid, 8, "{1} /* {0:02x} */\n", "{:#x}, ") + "};\n",
           test::run_command({"edid-decode", binary}).output,
           test::run_command({"edid-decode", "-o", "carray", binary, "-"}).output,
           test::run_command({"xxd", binary}).output,
           test::run_command({"xxd", "-a", "-u", "-g1", binary}).output,
           test::run_command({"xxd", "-p", binary}).output,
           test::run_command({"xxd", "-i", binary}).output,
           test::run_command({"hexdump", "-C", binary}).output,
           test::run_command({"hexdump", binary}).output,
           test::run_command({"od", "-tx1", binary}).output,
           test::run_command({"od", "-Ax", "-tx1z", binary}).output,
       }) {
    CAPTURE(content);
    CHECK(load_edid(folder.write("saved", content)) == edid);
  }
}

TEST_CASE("rows that a dump leaves out of an EDID are put back") {
  const test::TempDir folder;
  EdidBytes edid = default_edid();
  std::fill(edid.begin() + 144, edid.end(), 0);
  edid.back() = edid_layout::checksum(edid, 128);
  const std::string binary = folder.write("edid.bin", as_text(edid));
  for (const char* tool : {"hexdump", "hexdump -C", "xxd -a", "od -x", "od -tx1", "od -Ax -tx1"}) {
    const std::string text =
        test::run_command({"sh", "-c", std::string(tool) + " \"$0\"", binary}).output;
    CAPTURE(text);
    CHECK_THAT(text, Contains("\n*\n"));
    CHECK(load_edid(folder.write("saved", text)) == edid);
  }
}

TEST_CASE("a file that holds no sound EDID gets its cause") {
  const test::TempDir folder;
  const auto load = [&](const std::string& content) { load_edid(folder.write("e.txt", content)); };
  EdidBytes edid = default_edid();
  std::string text = dump(edid, 16, "{1}\n", "{:02x} ");
  text[2 * 49 + 4] = 'O';
  CHECK_THROWS_WITH(load(text), Contains("e.txt:3: '5O' is not a hexadecimal byte"));
  CHECK_THROWS_WITH(load("ff00 ffff ffff 0000\n"), Contains("no line of this text begins an EDID"));
  CHECK_THROWS_WITH(load("00 ff\n\x01"), Contains("e.txt:2: this is a binary file, not an EDID"));
  CHECK_THROWS_WITH(load(std::string(128, '\0')), Contains("does not begin with 00 FF"));
  CHECK_THROWS_WITH(load(as_text(edid).substr(0, 128)), Contains("cut short: 128 bytes of 256"));
  CHECK_THROWS_WITH(load(std::string(2'000'000, ' ')), Contains("over 1 MiB"));
  CHECK_THROWS_WITH(load_edid(folder.path("absent")), Contains("absent: cannot open"));
  ++edid[200];
  CHECK_THROWS_WITH(load(as_text(edid)), Contains("the checksum of block 1 is"));
}
