#include <catch2/catch.hpp>

#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/files/text/text_file.hpp"
#include "tests/support/files.hpp"

using namespace advsim;
using namespace advsim::test;
using namespace std::string_literals;
using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;

namespace {

constexpr TextKind notes{"a note", 4 << 10};

std::string decoded(const std::string& bytes) { return decode_text(bytes, "f", notes); }

std::string converted(const std::string& utf8, const std::string& encoding) {
  const TempDir folder;
  const CommandResult result =
      run_command({"iconv", "-f", "UTF-8", "-t", encoding, folder.write("in", utf8)});
  REQUIRE(result.status == 0);
  return result.output;
}

}  // namespace

TEST_CASE("text reads the same in each encoding that iconv writes") {
  const std::string western =
      "name: R\u00E9glage \u2013 5 \u20AC, \u201CI\u00B2C\u201D\n\n  b: 1\n";
  CHECK(decoded(converted(western, "CP1252")) == western);
  const std::string text = "\u65E5\u672C \U0001F4FA\n" + western;
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE"}) {
    CHECK(decoded(converted(text, encoding)) == text);
  }
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    CHECK(decoded(converted("\uFEFF" + text, encoding)) == text);
  }
}

TEST_CASE("every character of Windows-1252 is read as iconv reads it") {
  const TempDir folder;
  std::string bytes;
  for (int c = 0x80; c <= 0xFF; ++c) {
    if ("\x81\x8D\x8F\x90\x9D\xA0\xAD"s.find(static_cast<char>(c)) != std::string::npos) continue;
    bytes += {static_cast<char>(c), '\n'};
  }
  CHECK(decoded(bytes) ==
        run_command({"iconv", "-f", "CP1252", "-t", "UTF-8", folder.write("in", bytes)}).output);
}

TEST_CASE("another code page is harmless in a comment, and named as the cause elsewhere") {
  for (const auto& [encoding, word] :
       {std::pair{"CP1251", "\u041A\u0430\u043C\u0435\u0440\u0430"},
        std::pair{"CP1250", "\u0141\u00F3d\u017A"}, std::pair{"CP932", "\u3042\u3044\u3001"},
        std::pair{"CP936", "\u6444\u50CF\u5934"}}) {
    INFO(encoding);
    CHECK_THAT(decoded(converted("a: 1 # "s + word + "\nb: 2", encoding)),
               StartsWith("a: 1 # ") && EndsWith("\nb: 2\n"));
    CHECK_THROWS_WITH(decoded(converted("a: 1\nb: "s + word, encoding)),
                      StartsWith("f:2: ") && Contains("code page: save it as UTF-8"));
  }
}

TEST_CASE("line ends and blanks are made plain, and lines keep their numbers") {
  CHECK(decoded("a\r\n\r\nb\rc\r\r\nd") == "a\n\nb\nc\nd\n");
  CHECK(decoded("\u00A0\u00A0a:\u202F1\u200B0\tb\u3000\u2028c\x1A") == "  a: 10\tb  c \n");
  CHECK(decoded("\xA0\xA0\xA0\xA0- \xE9\n\u00E9\n\uFEFFx") == "    - \u00E9\n\u00E9\nx\n");
  CHECK(decoded("\x1B[01;32mpi@cam\x1B[0m:~$ a\x1B[K") == "pi@cam:~$ a\n");
  CHECK(decoded("").empty());
}

TEST_CASE("what is not text is refused with its cause") {
  CHECK_THROWS_WITH(decoded("a\nlong line\0"s),
                    "f:2: this is a binary file, not a note: it holds the byte 0x00");
  CHECK_THROWS_WITH(decoded("a\0b\0c"s), "f: the UTF-16 text ends in half a character");
  CHECK_THROWS_WITH(decoded("\xFF\xFE\n\0\0\xD8x\0"s),
                    "f:2: the UTF-16 text holds a broken character");
}

TEST_CASE("a text file is read up to its limit, and no further") {
  const TempDir folder;
  const std::string full(notes.largest, 'a');
  CHECK(read_text_file(folder.write("full", full), notes) == full + "\n");
  CHECK_THROWS_WITH(read_text_file(folder.write("over", full + "a"), notes),
                    EndsWith("over: over 4 KiB is too large for a note"));
  CHECK_THROWS_WITH(read_text_file("/dev/zero", notes), Contains("too large"));
  CHECK_THROWS_WITH(read_text_file(folder.path(""), notes), EndsWith("a folder, not a note"));
  CHECK_THROWS_WITH(read_text_file(folder.path("gone"), notes), Contains("gone: cannot open"));
}

TEST_CASE("tabs indent as spaces do, unless their width would matter") {
  const std::string clean = "a:\n  - b: 1\n    c: \"\t\"\n\n  - d\ne: 2\n";
  for (const char* text : {"a:\n\t- b: 1\n\t\tc: \"\t\"\n\n\t- d\ne: 2\n",
                           "a:\n\t-\tb: 1\n\t  c: \"\t\"\n\n\t- d\ne: 2\n", clean.c_str()}) {
    CHECK(indent_with_spaces(text, "f") == clean);
  }
  CHECK(indent_with_spaces("a:\n    b: 1\n\t# c\n\t", "f") == "a:\n    b: 1\n  # c\n  ");
  CHECK_THROWS_WITH(indent_with_spaces("a:\n    b:\n\tc: 1\n", "f"),
                    StartsWith("f:3: tabs and spaces are mixed"));
  CHECK_THROWS_WITH(indent_with_spaces("a:\n\tb:\n  c: 1\n", "f"), StartsWith("f:3: "));
}

TEST_CASE("a slip gets a suggestion, and a strange word gets none") {
  const std::vector<std::string> names{"frames", "frame-size", "seed", "standard", "pal"};
  for (const auto& [typed, meant] :
       {std::pair{"frmaes", "frames"}, std::pair{"FRAME_SIZE", "frame-size"},
        std::pair{"sed", "seed"}, std::pair{"stnadart", "standard"}, std::pair{"stan", "standard"},
        std::pair{"pla", "pal"}}) {
    CHECK(did_you_mean(typed, names) == "; did you mean '"s + meant + "'?");
  }
  for (const char* typed : {"", "x", "colour", "ntsc"}) CHECK(did_you_mean(typed, names).empty());
  CHECK(did_you_mean("dealy", {"delay", "poll"}) == "; did you mean 'delay'?");
}

TEST_CASE("a line that mixes UTF-8 with a stray byte is refused, not garbled") {
  CHECK_THROWS_WITH(advsim::decode_text("a: 1\nname: Zo\xC3\xAB and Ren\xE9\n", "f", {"text", 100}),
                    Catch::Contains("f:2") && Catch::Contains("save it as UTF-8"));
}
