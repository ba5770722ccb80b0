#include "analyzer/cli/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyzer/cli/io.h"

namespace sparqlens::cli {
namespace {

constexpr std::chrono::milliseconds interval(200);

std::optional<std::uint64_t> size_of(std::span<const std::string> paths) {
  std::uint64_t total = 0;
  for (const std::string& path : paths) {
    const std::optional<std::uint64_t> size = platform::size_of_input(path);
    if (!size) return std::nullopt;
    total += *size;
  }
  return total;
}

std::string clock_text(double time) {
  const auto seconds = static_cast<std::uint64_t>(time);
  return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

}  // namespace

Progress::Progress(std::span<const std::string> paths, bool is_shown, const char* unit)
    : unit_(unit), is_shown_(is_shown), total_bytes_(size_of(paths)) {}

void Progress::update(std::uint64_t count, std::uint64_t bytes_read) {
  if (!is_shown_) return;
  const Clock::time_point now = Clock::now();
  if (is_on_screen_ && now - last_shown_ < interval) return;
  last_shown_ = now;
  is_on_screen_ = true;
  const double seconds = std::max(std::chrono::duration<double>(now - start_).count(), 1e-6);
  std::string line =
      fmt::format("{} {}, {:.0f} a second", count, unit_, static_cast<double>(count) / seconds);
  if (total_bytes_ && bytes_read > 0) {
    const double done =
        static_cast<double>(bytes_read) / static_cast<double>(std::max(*total_bytes_, bytes_read));
    line +=
        fmt::format(", {:.0f}% read, {} left", done * 100, clock_text(seconds / done - seconds));
  } else {
    line += fmt::format(", {} so far", clock_text(seconds));
  }
  print_status(line);
}

void Progress::clear() {
  if (std::exchange(is_on_screen_, false)) print_status("");
}

}  // namespace sparqlens::cli
