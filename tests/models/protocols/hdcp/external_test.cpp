#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "advsim/models/protocols/hdcp/keys.hpp"
#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/models/protocols/hdcp/session.hpp"
#include "tests/support/files.hpp"

namespace advsim::hdcp {
namespace {

using nlohmann::json;

json published() {
  return json::parse(test::read_file(test::external_file("hdcp-test-vectors.json")))
      .at("published");
}

std::uint64_t hex(const json& text) { return std::stoull(text.get<std::string>(), nullptr, 16); }

KeySet keys_of(const json& device) {
  KeySet set{hex(device.at("ksv"))};
  for (int n = 0; n < ksv_bits; ++n) set.keys[n] = hex(device.at("keys").at(n));
  return set;
}

void check_first_frame(const json& vector) {
  CAPTURE(vector.dump());
  const bool repeater = vector.at("repeater") == 1;
  Cipher cipher;
  const Cipher::Result first =
      cipher.run_block(hex(vector.at("Km")), hex(vector.at("An")), repeater);
  CHECK(first.key == hex(vector.at("Ks")));
  CHECK(first.m == hex(vector.at("M0")));
  CHECK(first.r == hex(vector.at("R0")));
  const Cipher::Result frame = cipher.run_block(first.key, first.m, repeater);
  CHECK(frame.key == hex(vector.at("K1")));
  CHECK(frame.m == hex(vector.at("M1")));
  for (const char* line : {"frame1_line1", "frame1_line2"}) {
    for (const json& expected : vector.at(line)) {
      std::uint32_t word = 0;
      cipher.stream(&word, 1);
      CHECK(word == hex(expected));
    }
    cipher.rekey();
  }
}

TEST_CASE("HDCP: every published authentication and first frame is reproduced", "[external]") {
  const json vectors = published();
  const json& devices = vectors.at("devices");
  CHECK(test_keys(Role::transmitter).keys == keys_of(devices.at("A1")).keys);
  CHECK(test_keys(Role::receiver).keys == keys_of(devices.at("B1")).keys);
  REQUIRE(vectors.at("authentication").size() == 8);
  for (const json& vector : vectors.at("authentication")) {
    const KeySet a = keys_of(devices.at(vector.at("tx").get<std::string>()));
    const KeySet b = keys_of(devices.at(vector.at("rx").get<std::string>()));
    CHECK(a.km(b.ksv) == hex(vector.at("Km")));
    CHECK(b.km(a.ksv) == hex(vector.at("Km")));
    check_first_frame(vector);
  }
  REQUIRE(vectors.at("rtl_simulation").size() == 1);
  check_first_frame(vectors.at("rtl_simulation").at(0));
}

TEST_CASE("HDCP: every published Ri and V is reproduced", "[external]") {
  const json vectors = published();
  const json& start = vectors.at("authentication").at(0);
  REQUIRE(vectors.at("ri").size() == 2);
  for (const json& vector : vectors.at("ri")) {
    for (const char* key : {"tx", "rx", "repeater"}) REQUIRE(vector.at(key) == start.at(key));
    Session session(hex(start.at("Km")), hex(start.at("An")), false, false);
    for (int i = vector.at("i"); i > 0; --i) session.next_frame();
    CHECK(session.renews_ri());
    CHECK(session.r() == hex(vector.at("Ri")));
  }
  REQUIRE(vectors.at("repeater_v").size() == 4);
  for (const json& vector : vectors.at("repeater_v")) {
    Bytes list;
    for (const json& ksv : vector.at("ksv_list")) {
      for (const std::uint8_t byte : to_bytes(hex(ksv), 5)) list.push_back(byte);
    }
    const Bytes v = ksv_list_hash(list, hex(vector.at("Bstatus")), hex(vector.at("M0")));
    for (int i = 0; i < 5; ++i) CHECK(from_bytes(&v[4 * i], 4) == hex(vector.at("H").at(i)));
  }
}

}  // namespace
}  // namespace advsim::hdcp
