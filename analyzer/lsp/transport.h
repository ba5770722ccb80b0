#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// The base protocol: each message is a header with its Content-Length, an empty line and a body.

namespace sparqlens::lsp {

std::string framed(std::string_view body);

/// Cuts a stream of bytes into bodies. It passes over whatever comes before a Content-Length that
/// it can use, and so finds its way back after a malformed message.
class Deframer {
 public:
  void feed(std::string_view bytes);
  /// Nothing until more has been fed.
  std::optional<std::string> next();

 private:
  void read_header(std::string_view line);

  std::string buffer_;
  std::size_t used_ = 0;
  std::optional<std::size_t> length_;
  bool in_body_ = false;
};

}  // namespace sparqlens::lsp
