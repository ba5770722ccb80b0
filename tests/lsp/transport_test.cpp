#include "analyzer/lsp/transport.h"

#include <doctest/doctest.h>

#include <vector>

namespace sparqlens::lsp {
namespace {

using Bodies = std::vector<std::string>;

Bodies bodies_of(std::string_view stream, std::size_t piece) {
  Deframer messages;
  Bodies bodies;
  for (std::size_t at = 0; at < stream.size(); at += piece) {
    messages.feed(stream.substr(at, piece));
    while (auto body = messages.next()) bodies.push_back(*body);
  }
  return bodies;
}

TEST_CASE("messages are found however their bytes arrive") {
  const std::string stream =
      framed("é\r\n\r\n") + framed("") + "content-length:2\nContent-Type: x\n\n{}";
  for (const std::size_t piece : {1, 7, 1000}) {
    CHECK(bodies_of(stream, piece) == Bodies{"é\r\n\r\n", "", "{}"});
  }
}

TEST_CASE("the message after a malformed one is found") {
  for (const std::string& broken :
       Bodies{"noise\r\n\r\n", "Content-Length: many\r\n\r\n{}", "Content-Length: -1\r\n\r\n",
              "Content-Length: 99999999999\r\n\r\n{}", std::string(100'000, 'x')}) {
    CHECK(bodies_of(broken + framed("next"), 4096) == Bodies{"next"});
  }
  CHECK(bodies_of("Content-Length: 2\r\n\r\nlonger" + framed("next"), 5) == Bodies{"lo", "next"});
}

}  // namespace
}  // namespace sparqlens::lsp
