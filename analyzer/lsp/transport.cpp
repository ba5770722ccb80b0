#include "analyzer/lsp/transport.h"

#include <algorithm>
#include <charconv>

#include "analyzer/text/characters.h"

namespace sparqlens::lsp {

namespace {

/// Above any text that can be examined, with its escapes. A larger claim is a broken header.
constexpr std::size_t longest_body = std::size_t{512} << 20;
constexpr std::size_t longest_header = 1024;

}  // namespace

std::string framed(std::string_view body) {
  return ("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n").append(body);
}

void Deframer::feed(std::string_view bytes) {
  buffer_.erase(0, used_);
  used_ = 0;
  buffer_ += bytes;
}

std::optional<std::string> Deframer::next() {
  while (!in_body_) {
    const std::size_t end = buffer_.find('\n', used_);
    const std::size_t reach = std::min(end, buffer_.size());
    used_ = reach - std::min(reach - used_, longest_header);
    if (end == std::string::npos) return std::nullopt;
    read_header(std::string_view(buffer_).substr(used_, end - used_));
    used_ = end + 1;
  }
  const std::size_t length = length_.value_or(0);
  if (buffer_.size() - used_ < length) return std::nullopt;
  std::string body = buffer_.substr(used_, length);
  used_ += length;
  length_.reset();
  in_body_ = false;
  return body;
}

void Deframer::read_header(std::string_view line) {
  if (line.empty() || line == "\r") {
    in_body_ = length_.has_value();
    return;
  }
  // The rest of a body that was longer than it claimed may stand before the name.
  constexpr std::string_view name = "CONTENT-LENGTH:";
  const std::size_t at = to_upper(line).rfind(name);
  if (at == std::string::npos) return;
  line.remove_prefix(std::min(line.find_first_not_of(" \t", at + name.size()), line.size()));
  std::size_t length = 0;
  const bool is_number =
      std::from_chars(line.data(), line.data() + line.size(), length).ec == std::errc();
  length_ = is_number && length <= longest_body ? std::optional(length) : std::nullopt;
}

}  // namespace sparqlens::lsp
