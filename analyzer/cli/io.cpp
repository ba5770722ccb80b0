#include "analyzer/cli/io.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>

#include "analyzer/cli/command.h"

namespace sparqlens::cli {
namespace {

constexpr std::size_t buffer_bytes = std::size_t{64} << 10U;

/// Held during every write, so that an interrupt can wait for one to end.
std::timed_mutex writing;
std::string buffered;

Failure failure(std::string_view action, std::string_view path, int error) {
  return Failure(fmt::format("cannot {} {}: {}", action, path, std::strerror(error)));
}

/// These two give 0 or the error's number.
int read_all(int descriptor, std::string& bytes) {
  std::array<char, buffer_bytes> block;
  while (true) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) return 0;
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

void write_buffered() {
  const int error = write_all(STDOUT_FILENO, buffered);
  buffered.clear();
  if (error == EPIPE) throw ClosedOutput();
  if (error != 0) {
    throw Failure(fmt::format("cannot write to standard output: {}; the output is incomplete",
                              std::strerror(error)));
  }
}

int write_and_close(int descriptor, std::string_view content) {
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// A device or a pipe, which must be written to and not replaced.
bool is_special(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

std::string without_links(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> real(realpath(path.c_str(), nullptr),
                                                         &std::free);
  return real ? real.get() : path;
}

int replace_file(const std::string& path, std::string_view content) {
  struct stat old {};
  const mode_t mode = stat(path.c_str(), &old) == 0 ? old.st_mode & 0777U : 0666U;
  const std::string draft = fmt::format("{}.{}.part", path, getpid());
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor < 0) return errno;
  int error = write_and_close(descriptor, content);
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
}

}  // namespace

DecodedText read_text(const std::string& path) {
  const bool is_stdin = path == "-";
  const std::string name = is_stdin ? "standard input" : path;
  const int descriptor = is_stdin ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw failure("read", name, errno);
  std::string bytes;
  const int error = read_all(descriptor, bytes);
  if (!is_stdin) close(descriptor);
  if (error != 0) throw failure("read", name, error);
  DecodedText decoded = decode_text(std::move(bytes));
  if (decoded.latin1) {
    print_message(fmt::format("{} is not UTF-8; reading it as Latin-1 (Windows-1252)", name));
  }
  return decoded;
}

void print(std::string_view text) {
  static const bool is_watched = output_is_terminal();
  const std::scoped_lock lock(writing);
  buffered += text;
  if (is_watched || buffered.size() >= buffer_bytes) write_buffered();
}

void flush_output() {
  const std::scoped_lock lock(writing);
  write_buffered();
}

void print_message(std::string_view message) {
  const std::scoped_lock lock(writing);
  write_buffered();
  print_status(fmt::format("sparqlens: {}\n", message));
}

void print_status(std::string_view text) {
  write_all(STDERR_FILENO, errors_are_terminal() ? fmt::format("\r\x1b[K{}", text) : text);
}

void write_file(const std::string& path, std::string_view content) {
  const std::scoped_lock lock(writing);
  write_buffered();
  const int error = is_special(path)
                        ? write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), content)
                        : replace_file(without_links(path), content);
  if (error != 0) throw failure("write", path, error);
}

void require_writable(const std::string& path, std::span<const std::string> inputs) {
  struct stat status {};
  if (path.empty()) throw Failure("cannot write a file without a name");
  if (stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode)) {
    throw failure("write", path, EISDIR);
  }
  const std::string target = without_links(path);
  for (const std::string& input : inputs) {
    if (without_links(input) != target) continue;
    throw Failure(fmt::format("cannot write {}: it is also an input", path));
  }
  const std::string folder = target.substr(0, target.rfind('/') + 1) + ".";
  if (access((is_special(path) ? path : folder).c_str(), W_OK) != 0) {
    throw failure("write", path, errno);
  }
}

bool output_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool errors_are_terminal() { return isatty(STDERR_FILENO) != 0; }

void stop_writing() {
  // The wait is bounded because a reader that has stalled blocks a write for ever.
  static_cast<void>(writing.try_lock_for(std::chrono::seconds(2)));
}

}  // namespace sparqlens::cli
