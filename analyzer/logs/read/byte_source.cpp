#include "analyzer/logs/read/byte_source.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <exception>
#include <memory>
#include <utility>

#include "analyzer/text/encoding.h"

namespace sparqlens::logs {
namespace {

class File {
 public:
  explicit File(const std::string& path)
      : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) throw ReadError(std::strerror(errno));
  }
  ~File() { close(descriptor_); }
  File(const File&) = delete;
  File& operator=(const File&) = delete;

  std::string_view read_block() {
    while (true) {
      const ssize_t count = read(descriptor_, block_.data(), block_.size());
      if (count >= 0) return {block_.data(), static_cast<std::size_t>(count)};
      if (errno != EINTR) throw ReadError(std::strerror(errno));
    }
  }

 private:
  int descriptor_;
  std::string block_ = std::string(block_bytes, '\0');
};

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
  return [file = std::make_shared<File>(path), &bytes_read] {
    const std::string_view block = file->read_block();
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

}  // namespace sparqlens::logs
