#include "analyzer/platform/byte_source.h"

#include <exception>
#include <memory>
#include <system_error>
#include <utility>

#include "analyzer/platform/input.h"
#include "analyzer/text/encoding.h"

namespace sparqlens::platform {
namespace {

template <class Step>
auto or_read_error(Step step) {
  try {
    return step();
  } catch (const std::system_error& error) {
    throw ReadError(error.what());
  }
}

ByteSource without_first(ByteSource source, std::size_t count) {
  return [source = std::move(source), count]() mutable {
    return source().substr(std::exchange(count, 0));
  };
}

ByteSource converted(ByteSource source, Encoding encoding) {
  return [source = std::move(source), encoding, rest = std::string(),
          out = std::string()]() mutable -> std::string_view {
    out.clear();
    while (out.empty()) {
      const std::string_view bytes = source();
      if (bytes.empty() && !rest.empty()) throw ReadError("it ends in the middle of a character");
      if (bytes.empty()) break;
      rest += bytes;
      rest.erase(0, append_as_utf8(out, rest, encoding));
    }
    return out;
  };
}

}  // namespace

ByteSource file_bytes(const std::string& path, std::uint64_t& bytes_read) {
  return [file = or_read_error([&] { return std::make_shared<platform::InputFile>(path); }),
          &bytes_read] {
    const std::string_view block = or_read_error([&] { return file->read_block(); });
    bytes_read += block.size();
    return block;
  };
}

ByteSource memory_bytes(std::string_view text) {
  return [text]() mutable { return std::exchange(text, {}); };
}

ByteSource decoded(ByteSource source) {
  const auto [encoding, mark_bytes] = detect_encoding(peek(source, 4096));
  source = without_first(std::move(source), mark_bytes);
  return encoding == Encoding::utf8 ? source : converted(std::move(source), encoding);
}

std::string peek(ByteSource& source, std::size_t count) {
  std::string start;
  start.reserve(count + block_bytes);
  std::exception_ptr error;
  bool ended = false;
  try {
    while (!ended && start.size() < count) {
      const std::string_view bytes = source();
      start += bytes;
      ended = bytes.empty();
    }
  } catch (const ReadError&) {
    error = std::current_exception();
  }
  source = [rest = std::move(source), start, error, ended,
            given = start.empty()]() mutable -> std::string_view {
    if (!std::exchange(given, true)) return start;
    if (error) std::rethrow_exception(error);
    return ended ? std::string_view() : rest();
  };
  return start;
}

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

}  // namespace sparqlens::platform
