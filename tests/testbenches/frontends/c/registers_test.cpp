#include <algorithm>
#include <map>
#include <sstream>

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv7480/registers/description.hpp"
#include "tests/testbenches/frontends/c/rig.hpp"

// In register_macros.c.
extern "C" {
unsigned main_address(int adv7480, int alsb);
unsigned get_ad_result(unsigned char byte);
unsigned put_slice_level(int value);
unsigned long join_n(const unsigned char* bytes);
unsigned long join_csc_a2(const unsigned char* bytes);
void put_csc_a2(unsigned value, unsigned char* bytes);
}

namespace {

/// A chip that is reached only by the numbers in its generated header.
class ByHeader {
 public:
  explicit ByHeader(std::string name) : chip(name, ""), adv7480_(name == "adv7480") {
    std::replace(name.begin(), name.end(), '-', '_');
    std::istringstream lines(read_file(ADVSIM_REGISTER_HEADERS "/" + name + "_regs.h"));
    for (std::string line; std::getline(lines, line);) {
      std::string directive, macro, value;
      std::istringstream(line) >> directive >> macro >> value;
      if (directive != "#define" || macro.find('(') != std::string::npos || value.empty()) continue;
      macros[macro] = std::isdigit(value[0]) != 0 ? std::stoi(value, nullptr, 0) : macros.at(value);
    }
  }

  bool has(const std::string& macro) const { return macros.count(macro) != 0; }

  /// Gives the address at which the map now answers. `prefix` is like "ADV728X_CSI_".
  unsigned open(const std::string& prefix) const {
    const unsigned main = main_address(adv7480_, 0);
    if (!adv7480_) {
      const int page =
          has(prefix + "PAGE") ? macros.at(prefix + "PAGE") : macros.at("ADV728X_USER_PAGE");
      chip.write(main, macros.at("ADV728X_PAGE_REG"), {std::uint8_t(page)});
    }
    if (!has(prefix + "MAP_ADDRESS_REG")) return main;
    const int address = macros.at(prefix + "MAP_USUAL_ADDRESS");
    chip.write(main, macros.at(prefix + "MAP_ADDRESS_REG"), {std::uint8_t(2 * address)});
    return address;
  }

  int read(unsigned address, const std::string& field) const {
    int value = 0;
    for (const char* piece : {"", "0", "1", "2"}) {
      if (!has((field + "_REG").append(piece))) continue;
      const int mask = macros.at((field + "_MASK").append(piece));
      const int bits = chip.read(address, macros.at((field + "_REG").append(piece))) & mask;
      value =
          value << __builtin_popcount(mask) | bits >> macros.at((field + "_SHIFT").append(piece));
    }
    return value;
  }

  Chip chip;
  std::map<std::string, int> macros;

 private:
  bool adv7480_;
};

}  // namespace

TEST_CASE("C register headers: every field is there, with a new chip's reset value") {
  using namespace advsim;
  const std::string name =
      GENERATE("adv7281", "adv7281-m", "adv7281-ma", "adv7282a", "adv7282a-m", "adv7480");
  const Part part = parse_part(name);
  const bool decoder = is_adv728x(part);
  const std::string family = decoder ? "ADV728X_" : "ADV7480_";
  const std::vector<std::string> maps =
      decoder ? std::vector<std::string>{"USER", "VDP", "USER2", "HIDDEN", "VPP", "CSI"}
              : std::vector<std::string>{"IO",        "DPLL", "CP",  "HDMI", "EDID", "REPEATER",
                                         "INFOFRAME", "CBUS", "CEC", "SDP",  "TXB",  "TXA"};
  const ByHeader header(name);
  int checked = 0;
  for (const FieldInfo& field :
       (decoder ? adv728x::description() : adv7480::description()).fields()) {
    const std::string prefix = family + maps.at(field.bits.map()) + "_";
    std::string macro = prefix + std::string(field.name);
    for (char& letter : macro) letter = static_cast<char>(std::toupper(letter));
    CAPTURE(name, macro);
    REQUIRE(header.has(macro + "_MAP") ==
            (!decoder || (field.parts & adv728x::part_bit(part)) != 0));
    if (!header.has(macro + "_RESET") || field.access != Access::rw) continue;
    // The IO map comes first, before any other has been given an address; so does the user map.
    const unsigned address = header.open(prefix);
    CHECK(header.read(address, macro) == header.macros.at(macro + "_RESET"));
    CHECK(header.macros.at(macro + "_WIDTH") == field.bits.width());
    ++checked;
  }
  CHECK(checked > 100);
}

TEST_CASE("C register headers: the macros give the manual's figures and a running chip's") {
  CHECK(main_address(0, 1) == 0x21);
  CHECK(main_address(1, 1) == 0x71);
  CHECK(get_ad_result(0xCD) == 4);
  CHECK(put_slice_level(0xFD) == 0x14);
  const ByHeader analog("adv7281");
  CHECK(analog.macros.at("ADV7281_IDENT") == analog.read(0x20, "ADV728X_USER_IDENT"));
  CHECK(analog.macros.at("ADV728X_USER_0F_RESET") == 0x20);
  CHECK(analog.macros.at("ADV728X_USER_15_KEPT") == 0x0F);

  std::uint8_t bytes[3];
  put_csc_a2(0x1234, bytes);  // In 0x55[1:0], 0x56 and 0x57[7:5].
  CHECK(Bytes(bytes, bytes + 3) == Bytes{0x02, 0x46, 0x80});
  bytes[0] |= 0xFC;
  bytes[2] |= 0x1F;
  CHECK(join_csc_a2(bytes) == 0x1234);

  const Chip chip("adv7480", "--hdmi pattern:bars --mode 64x16 --script hdmi-rgb888");
  chip.ok(advsim_wait_lock(chip, ADVSIM_MS(500)));
  chip.advance_ms(20);
  chip.ok(advsim_i2c_read(chip, 0x34, 0x5D, bytes, 3));
  CHECK(join_n(bytes) == 6144);  // HDMI's N for 48 kHz.
}
