#include "analyzer/text/encoding.h"

#include "tests/logs/read_log.h"

namespace sparqlens::test {
namespace {

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
    }
  }
  return bytes;
}

Texts lines_of(std::string_view text, std::size_t step) {
  Texts found;
  logs::LineReader lines(trickle(text, step));
  while (const auto line = lines.next()) found.emplace_back(*line);
  return found;
}

TEST_CASE("UTF-16 and UTF-32 are read with or without a byte-order mark") {
  const std::string query = "ASK { ?s ?p 'é東😀' }";
  constexpr std::u16string_view utf16 = u"\uFEFFASK { ?s ?p 'é東😀' }";
  constexpr std::u32string_view utf32 = U"\uFEFFASK { ?s ?p 'é東😀' }";
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes :
         {bytes_of(utf16, big_endian), bytes_of(utf16.substr(1), big_endian),
          bytes_of(utf32, big_endian), bytes_of(utf32.substr(1), big_endian), "\uFEFF" + query}) {
      CHECK(decode_text(bytes).text == query);
      CHECK_FALSE(decode_text(bytes).latin1);
      CHECK(read_log(bytes).queries == Texts{query});
    }
  }
}

TEST_CASE("a character that straddles two reads is whole") {
  const std::string text = std::string(5000, ' ') + "😀😀😀😀😀😀😀";
  const std::string bytes =
      bytes_of<char16_t>(std::u16string(5000, ' ') + u"😀😀😀😀😀😀😀", false);
  logs::ByteSource source = logs::decoded(trickle(bytes, 3));
  CHECK(logs::peek(source, text.size() + 1) == text);
}

TEST_CASE("damaged UTF-16 does not become valid text") {
  const std::string bytes = bytes_of<char16_t>(
      u"\uFEFFa\xD83D"
      u"b",
      false);
  CHECK(decode_text(bytes).text ==
        "a\xFF"
        "b");
  CHECK(decode_text(bytes + 'c').text ==
        "a\xFF"
        "b\xFF");
  CHECK(read_log(bytes + 'c').error == "it ends in the middle of a character");
}

TEST_CASE("Latin-1 is read, and said to be") {
  const DecodedText decoded = decode_text("caf\xE9 \x80\x93");
  CHECK(decoded.text == "café €“");
  CHECK(decoded.latin1);
  for (const char* text :
       {"ASK+%7B%7D+%23caf%E9", "ASK {} #caf\xE9", "{\"query\":\"ASK {} #caf\xE9\"}"}) {
    const ReadLog read = read_log(text);
    CHECK(read.queries == Texts{"ASK {} #café"});
    CHECK(read.records.at(0).latin1);
  }
}

TEST_CASE("damaged UTF-8 is not taken for Latin-1") {
  for (const std::string text : {"café \xC3", "plain"}) {
    CHECK(decode_text(text).text == text);
    CHECK_FALSE(decode_text(text).latin1);
  }
}

TEST_CASE("lines end in LF, CRLF or CR, wherever a read ends") {
  for (const std::size_t step : {1, 2, 3, 100}) {
    for (const char* text :
         {"a\nbb\n\nc", "a\r\nbb\r\n\r\nc\r\n", "a\rbb\r\rc\r", "a\rbb\r\n\nc"}) {
      CHECK(lines_of(text, step) == Texts{"a", "bb", "", "c"});
    }
    CHECK(lines_of("a\nb\rc\n", step) == Texts{"a", "b\rc"});
  }
}

TEST_CASE("lines that are put back come again under their numbers") {
  logs::LineReader lines(trickle("a\rb\r\nc\r\nd", 1));
  for (int i = 0; i < 3; ++i) lines.next();
  lines.put_back("b\nc");
  CHECK(lines.next() == "b");
  CHECK(lines.number() == 2);
  CHECK(lines.next() == "c");
  CHECK(lines.next() == "d");
  CHECK_FALSE(lines.next());
}

}  // namespace
}  // namespace sparqlens::test
