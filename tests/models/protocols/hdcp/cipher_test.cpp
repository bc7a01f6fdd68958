#include <catch2/catch.hpp>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/protocols/hdcp/keys.hpp"
#include "advsim/models/protocols/hdcp/port_layout.hpp"
#include "advsim/models/protocols/hdcp/session.hpp"

namespace advsim::hdcp {
namespace {

TEST_CASE("HDCP: the facsimile keys A1 and B1 give the values of the specification's appendix") {
  const KeySet a = test_keys(Role::transmitter);
  const KeySet b = test_keys(Role::receiver);
  CHECK(a.km(b.ksv) == 0x5309C7D22FCECC);
  CHECK(b.km(a.ksv) == 0x5309C7D22FCECC);

  Session session(a.km(b.ksv), 0x34271C130C070403, false, false);
  CHECK(session.m0() == 0xA02BC815E73D001C);
  CHECK(session.r0() == 0x8AE0);
  session.next_frame();
  std::array<std::uint32_t, 8> words{};
  session.cipher.stream(words.data(), 8);
  CHECK(words[0] == 0x59C03E);
  CHECK(words[1] == 0x9EE5FE);
  session.cipher.rekey();
  session.cipher.stream(words.data(), 8);
  CHECK(words[0] == 0x126B14);
  CHECK(words[1] == 0x064A73);
}

TEST_CASE("HDCP: V is the SHA-1 of the list, Bstatus and M0, with each word low byte first") {
  CHECK(ksv_list_hash(to_bytes(0x35796A172E, 5), 0x0201, 0x372D3DCE38BBE78F) ==
        Bytes{0xB8, 0xCE, 0xB0, 0xF5, 0x04, 0x80, 0xD9, 0x79, 0xE8, 0xD9,
              0xB8, 0xA6, 0x72, 0x95, 0xF8, 0xFD, 0x4D, 0x8B, 0xE1, 0x7B});
}

TEST_CASE("HDCP: made-up key sets agree on Km only with their own seed") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const KeySet a = test_keys(Role::transmitter, seed);
    const KeySet b = test_keys(Role::receiver, seed);
    const KeySet other = test_keys(Role::receiver, seed + 1);
    CHECK((is_valid(a.ksv) && is_valid(b.ksv) && a.ksv != b.ksv));
    CHECK(a.km(b.ksv) == b.km(a.ksv));
    CHECK(a.km(other.ksv) != other.km(a.ksv));
  }
}

TEST_CASE("HDCP: skipping the LFSR module ahead is the same as clocking it") {
  int differences = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    Lfsrs clocked(keyed_random(1, seed) & key_mask);
    Lfsrs skipped = clocked;
    const std::uint64_t clocks = keyed_random(2, seed) % (seed % 100 == 0 ? 200'000 : 400);
    for (std::uint64_t i = 0; i < clocks; ++i) clocked.clock();
    skipped.skip(clocks);
    for (int i = 0; i < 64; ++i) differences += clocked.clock() != skipped.clock();
  }
  CHECK(differences == 0);
}

}  // namespace
}  // namespace advsim::hdcp
