#include "analyzer/report/check/diff.h"

#include <fmt/core.h>

#include <algorithm>
#include <dtl/dtl.hpp>
#include <filesystem>
#include <span>
#include <vector>

#include "analyzer/platform/input.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t context_lines = 3;

struct Line {
  /// ' ', '-' or '+'
  char sign;
  /// With its line end.
  std::string_view text;
  /// The lines of each version that come before it.
  std::size_t old_before, new_before;
};

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

std::vector<Line> compare(std::string_view before, std::string_view after) {
  dtl::Diff<std::string_view> diff(lines_of(before), lines_of(after), true);
  diff.compose();
  std::vector<Line> lines;
  std::size_t old_count = 0, new_count = 0;
  for (const auto& [text, step] : diff.getSes().getSequence()) {
    const char sign = step.type == dtl::SES_ADD ? '+' : step.type == dtl::SES_DELETE ? '-' : ' ';
    lines.push_back({sign, text, old_count, new_count});
    old_count += sign == '+' ? 0 : 1;
    new_count += sign == '-' ? 0 : 1;
  }
  return lines;
}

/// Escaped but for its tabs, which `patch` needs.
std::string shown(std::string_view text) {
  std::string out;
  for (std::size_t tab = 0; (tab = text.find('\t')) != npos; text.remove_prefix(tab + 1)) {
    out.append(printable(text.substr(0, tab))) += '\t';
  }
  out += printable(text);
  // A CI runner takes `::` for a command even after spaces.
  if (trimmed(out).starts_with("::")) out.replace(out.find(':'), 1, "\\u003A");
  return out;
}

std::string hunk(std::span<const Line> lines, Style style) {
  const auto range = [&](std::size_t before, char other_sign) {
    const auto count =
        lines.size() - static_cast<std::size_t>(std::ranges::count(lines, other_sign, &Line::sign));
    return fmt::format("{},{}", count == 0 ? before : before + 1, count);
  };
  std::string out =
      style.paint(Tone::frame, fmt::format("@@ -{} +{} @@", range(lines[0].old_before, '+'),
                                           range(lines[0].new_before, '-'))) +
      '\n';
  for (const Line& line : lines) {
    const std::size_t end_size = line.text.ends_with("\r\n") ? 2
                                 : line.text.ends_with('\n') ? 1
                                                             : 0;
    const std::size_t end = line.text.size() - end_size;
    const Tone tone = line.sign == '+' ? Tone::good : line.sign == '-' ? Tone::error : Tone::plain;
    out += style.paint(tone, line.sign + shown(line.text.substr(0, end)));
    out += end_size > 0 ? line.text.substr(end) : "\n\\ No newline at end of file\n";
  }
  return out;
}

/// `git apply` drops the first folder of a name and `patch -p0` does not, so that is `.`.
std::string name_in_header(std::string_view path) {
  const std::filesystem::path file = path;
  const std::string name =
      file.is_absolute() ? file.lexically_normal().lexically_proximate(platform::absolute_path("."))
                         : file.relative_path();
  const std::string_view rest = std::string_view(name).substr(name.starts_with("./") ? 2 : 0);
  // A tab tells `patch` where a name with spaces ends.
  return "./" + printable(rest) + (contains(name, ' ') ? "\t" : "");
}

}  // namespace

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after,
                         Style style) {
  if (before == after) return {};
  const std::vector<Line> lines = compare(before, after);
  std::vector<bool> is_shown(lines.size());
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (lines[at].sign == ' ') continue;
    const std::size_t last = std::min(at + context_lines, lines.size() - 1);
    for (std::size_t near = at - std::min(at, context_lines); near <= last; ++near)
      is_shown[near] = true;
  }
  std::string out = fmt::format("--- {0}\n+++ {0}\n", name_in_header(path));
  for (std::size_t begin = 0, end = 0; begin < lines.size(); begin = end + 1) {
    for (end = begin; end < lines.size() && is_shown[end];) ++end;
    if (end > begin) out += hunk(std::span(lines).subspan(begin, end - begin), style);
  }
  return out;
}

}  // namespace sparqlens::report
