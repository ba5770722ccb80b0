#include "analyzer/platform/output.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <chrono>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <mutex>
#include <optional>

#include "analyzer/text/printable.h"

namespace sparqlens::platform {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_bytes = std::size_t{64} << 10U;

/// Held during every write, so that an interrupt can wait for one to end.
std::recursive_timed_mutex writing;
std::string buffered;

std::runtime_error failure(std::string_view action, std::string_view path, int error) {
  return std::runtime_error(fmt::format("cannot {} {}: {}", action, path, std::strerror(error)));
}

/// This and the other functions that give an int give 0 or the error's number.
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
    throw std::runtime_error(fmt::format(
        "cannot write to standard output: {}; the output is incomplete", std::strerror(error)));
  }
}

int write_and_close(int descriptor, std::string_view content) {
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Where a path leads.
struct Target {
  /// After all links, but for the last one to an open descriptor. It need not exist.
  std::string path;
  /// Set if it is a descriptor of this process, as /dev/stdout is.
  std::optional<int> descriptor;
  /// A regular file, or none yet. All else must be written to, and not replaced.
  bool is_replaceable = false;
};

Target target_of(const std::string& name) {
  constexpr int most_links = 40;
  fs::path path = name;
  std::error_code error;
  for (int links = 0; links < most_links; ++links) {
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", error);
    if (error) return {path, {}, true};
    const std::string last = path.filename();
    path = folder / last;
    // What such a link shows is a file's name, but it stands for the descriptor and its offset.
    struct statfs system {};
    if (statfs(folder.c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC) {
      int descriptor = -1;
      std::from_chars(last.data(), last.data() + last.size(), descriptor);
      const bool is_own = folder == fs::canonical("/proc/self/fd", error) ||
                          folder == fs::canonical("/proc/thread-self/fd", error);
      return {path, is_own ? std::optional(descriptor) : std::nullopt};
    }
    const fs::file_status status = fs::symlink_status(path, error);
    if (!fs::is_symlink(status)) return {path, {}, !fs::exists(status) || is_regular_file(status)};
    path = folder / fs::read_symlink(path, error);
  }
  return {name};
}

int fill_draft(int descriptor, std::string_view content, const struct stat* old) {
  if (const int error = write_all(descriptor, content)) return error;
  if (old != nullptr) {
    // Only root may give a file away, and some file systems know neither owners nor modes.
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0) {
      std::ignore = fchown(descriptor, static_cast<uid_t>(-1), old->st_gid);
    }
    fchmod(descriptor, old->st_mode & 07777U);
  }
  return fsync(descriptor) != 0 && errno != EINVAL ? errno : 0;
}

int replace_file(const std::string& path, std::string_view content) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && access(path.c_str(), W_OK) != 0) return errno;
  // Not named after the file, whose name may be as long as a name can be.
  const std::string draft =
      fs::path(path).replace_filename(fmt::format(".sparqlens.{}.part", getpid()));
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                              exists ? old.st_mode & 0777U : 0666U);
  if (descriptor < 0) return errno;
  int error = fill_draft(descriptor, content, exists ? &old : nullptr);
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(draft.c_str());
  return error;
}

int write_to(const Target& target, std::string_view content) {
  if (target.descriptor) return write_all(*target.descriptor, content);
  if (target.is_replaceable) return replace_file(target.path, content);
  return write_and_close(open(target.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), content);
}

/// The length of the line end or colour that the text starts with, or 0.
std::size_t layout_at(std::string_view text, bool keeps_colour) {
  if (text.starts_with('\n')) return 1;
  if (!keeps_colour || !text.starts_with("\x1b[")) return 0;
  const std::size_t end = text.find_first_not_of("0123456789;", 2);
  return end != std::string_view::npos && text[end] == 'm' ? end + 1 : 0;
}

}  // namespace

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
  print_status(fmt::format("sparqlens: {}\n", printable(message)));
}

void print_status(std::string_view text) {
  const bool is_terminal = errors_are_terminal();
  std::string out = is_terminal ? "\r\x1b[K" : "";
  while (!text.empty()) {
    const std::size_t layout = layout_at(text, is_terminal);
    const std::string_view part =
        text.substr(0, layout > 0 ? layout : text.find_first_of("\n\x1b", 1));
    out += layout > 0 ? std::string(part) : printable(part);
    text.remove_prefix(part.size());
  }
  write_all(STDERR_FILENO, out);
}

void write_file(const std::string& path, std::string_view content) {
  const std::scoped_lock lock(writing);
  write_buffered();
  if (const int error = write_to(target_of(path), content)) throw failure("write", path, error);
}

void require_writable(const std::string& path, std::span<const std::string> inputs) {
  if (path.empty()) throw std::runtime_error("cannot write a file without a name");
  std::error_code absent;
  if (fs::is_directory(path, absent)) throw failure("write", path, EISDIR);
  const Target target = target_of(path);
  for (const std::string& input : inputs) {
    if (!fs::is_regular_file(input, absent) || !fs::equivalent(input, path, absent)) continue;
    throw std::runtime_error(fmt::format("cannot write {}: it is also an input", path));
  }
  if (target.descriptor) {
    const int flags = fcntl(*target.descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) throw failure("write", path, EBADF);
    return;
  }
  const auto require_access = [&](const fs::path& place) {
    if (access(place.c_str(), W_OK) != 0) throw failure("write", path, errno);
  };
  if (target.is_replaceable) require_access(fs::path(target.path).replace_filename("."));
  if (!target.is_replaceable || fs::exists(path, absent)) require_access(path);
}

bool would_replace(const std::string& path) {
  std::error_code absent;
  return target_of(path).is_replaceable && fs::exists(path, absent);
}

bool output_is_terminal() { return isatty(STDOUT_FILENO) != 0; }

bool errors_are_terminal() { return isatty(STDERR_FILENO) != 0; }

void stop_writing() {
  // The wait is bounded because a reader that has stalled blocks a write for ever.
  static_cast<void>(writing.try_lock_for(std::chrono::seconds(2)));
}

void write_last_words(std::string_view line) {
  stop_writing();
  write_all(STDOUT_FILENO, buffered);
  write_all(STDERR_FILENO, line);
}

}  // namespace sparqlens::platform
