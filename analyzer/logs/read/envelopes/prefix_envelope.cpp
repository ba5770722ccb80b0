// The prefixes that programs put before each line of another's output.
#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analyzer/logs/read/envelopes/envelope.h"
#include "analyzer/logs/read/formats/columns.h"
#include "analyzer/logs/read/reader.h"
#include "analyzer/text/characters.h"

namespace sparqlens::logs {
namespace {

constexpr std::size_t sampled_lines = 2000;
constexpr std::size_t most_title_lines = 6;

struct Prefixed {
  std::string_view text, stream, time;
  bool is_partial = false;
};

/// Takes the text up to the next space, and that space.
std::string_view take_word(std::string_view& text, char space = ' ') {
  const std::string_view word = text.substr(0, text.find(space));
  text.remove_prefix(std::min(word.size() + 1, text.size()));
  return word;
}

bool is_time(std::string_view word) {
  return word.size() <= 35 && starts_with_pattern(word, "0000-00-00T00:00:00") && !has_space(word);
}

/// `web-1  | `
std::optional<Prefixed> of_named_container(std::string_view line) {
  const auto is_part = [](char c) { return is_word_character(c) || c == '-' || c == '.'; };
  const std::string_view name(line.begin(), std::ranges::find_if_not(line, is_part));
  const std::size_t bar = line.find_first_not_of(' ', name.size());
  if (name.empty() || !is_letter(name[0]) || bar == name.size() || bar == npos ||
      line[bar] != '|') {
    return std::nullopt;
  }
  return Prefixed{line.substr(bar + (line.substr(bar).starts_with("| ") ? 2 : 1)), name};
}

/// `[pod/web-5d8/server] `
std::optional<Prefixed> of_kubectl(std::string_view line) {
  if (!line.starts_with("[pod/")) return std::nullopt;
  const std::string_view name = take_word(line);
  return Prefixed{line, name};
}

/// `2025-03-01T10:00:00.1Z stdout F `
std::optional<Prefixed> of_container_runtime(std::string_view line) {
  const std::string_view time = take_word(line);
  const std::string_view stream = take_word(line);
  const std::string_view flag = take_word(line);
  if (!is_time(time) || !stream.starts_with("std") || (flag != "F" && flag != "P")) return {};
  return Prefixed{line, stream, time, flag == "P"};
}

/// `Mar  1 10:00:00 host fuseki[12]: `, also with the time as in ISO 8601.
std::optional<Prefixed> of_syslog(std::string_view line) {
  if (line.starts_with('<')) line.remove_prefix(line.substr(0, 5).find('>') + 1);
  const bool has_month = line.size() > 16 && first_word(line).size() == 3 &&
                         starts_with_pattern(line.substr(5), "0 00:00:00");
  if (has_month) line.remove_prefix(7);
  const std::string_view time = take_word(line);
  std::string_view tag = take_word(line);
  if (!tag.ends_with("]:")) tag = take_word(line);
  if (has_month ? !tag.ends_with(':') : !is_time(time) || !tag.ends_with("]:")) return {};
  return Prefixed{line, tag};
}

/// `2025-03-01T10:00:00Z {app="web"} `
std::optional<Prefixed> of_logcli(std::string_view line) {
  const std::string_view time = take_word(line);
  const std::size_t end = line.starts_with("{} ") ? 1 : line.find("\"} ") + 1;
  const bool has_labels = line.starts_with('{') && !line.starts_with("{\"") && end > 0;
  if (!is_time(time) || !has_labels) return std::nullopt;
  return Prefixed{line.substr(end + 2), line.substr(0, end), time};
}

/// Of `docker logs -t`; and of Grafana's text, which has tabs and may begin with milliseconds.
std::optional<Prefixed> of_time(std::string_view line) {
  if (starts_with_pattern(line, "0000000000000\t")) take_word(line, '\t');
  const std::string_view time = line.substr(0, line.find_first_of(" \t"));
  if (!is_time(time)) return std::nullopt;
  return Prefixed{line.substr(std::min(time.size() + 1, line.size())), {}, time};
}

/// Of any other program, such as the pod and the container that stern names.
template <int count>
std::optional<Prefixed> of_words(std::string_view line) {
  std::string_view text = line;
  for (int i = 0; i < count; ++i) {
    if (take_word(text).empty()) return std::nullopt;
  }
  return Prefixed{text, trimmed(line.substr(0, line.size() - text.size()))};
}

struct PrefixKind {
  std::optional<Prefixed> (*strip)(std::string_view line);
  enum class Doubt : std::uint8_t {
    none,
    /// It may be the first cell of a table.
    is_cell,
    /// That, or the server's own mark of where a message begins.
    is_cell_or_own,
    /// Every line begins with some words.
    is_anything,
  } doubt = Doubt::none;
};

/// In the order in which they can follow one another.
constexpr PrefixKind prefix_kinds[] = {
    {of_syslog},
    {of_logcli},
    {of_named_container, PrefixKind::Doubt::is_cell},
    {of_kubectl},
    {of_container_runtime},
    {of_time, PrefixKind::Doubt::is_cell_or_own},
    {of_words<1>, PrefixKind::Doubt::is_anything},
    {of_words<2>, PrefixKind::Doubt::is_anything},
    {of_words<3>, PrefixKind::Doubt::is_anything},
};

std::string without_colours(std::string_view line) {
  std::string plain;
  for (std::size_t at = line.find("\x1b["); at != npos; at = line.find("\x1b[")) {
    plain += line.substr(0, at);
    line.remove_prefix(std::min(line.find_first_not_of("0123456789;", at + 2), line.size() - 1) +
                       1);
  }
  return plain += line;
}

/// rsyslog writes a control character as `#` and three octal digits.
void restore_line_ends(std::string& text) {
  std::size_t to = 0;
  for (std::size_t from = 0; from < text.size(); ++to) {
    const std::string_view next = std::string_view(text).substr(from, 4);
    const char control = next == "#012"   ? '\n'
                         : next == "#011" ? '\t'
                         : next == "#015" ? '\r'
                                          : '\0';
    text[to] = control != 0 ? control : text[from];
    from += control != 0 ? next.size() : 1;
  }
  text.resize(to);
}

/// `id | query`
bool is_table_header(std::string_view line) {
  while (!line.empty()) {
    if (is_query_name(take_word(line, '|'))) return true;
  }
  return false;
}

/// Words are a prefix if the same stand before a message and before the closing brace of a query.
bool interrupts_queries(const PrefixKind& kind, const std::vector<std::string>& lines) {
  std::set<std::string_view> before_message, before_brace;
  for (const std::string& line : lines) {
    const std::optional<Prefixed> found = kind.strip(line);
    if (!found) return false;
    if (starts_message(found->text)) before_message.insert(found->stream);
    if (trimmed(found->text).starts_with('}')) before_brace.insert(found->stream);
  }
  return !before_brace.empty() && std::ranges::includes(before_message, before_brace);
}

bool fits(const PrefixKind& kind, const std::vector<std::string>& lines) {
  if (lines.empty() || is_table_header(lines.front())) return false;
  if (kind.doubt == PrefixKind::Doubt::is_anything) return interrupts_queries(kind, lines);
  std::size_t matches = 0;
  bool holds_log = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (const std::optional<Prefixed> found = kind.strip(lines[i])) {
      ++matches;
      holds_log = holds_log || is_log_line(found->text) || trimmed(found->text).starts_with('}');
    } else if (kind.doubt == PrefixKind::Doubt::is_cell_or_own) {
      if (i >= most_title_lines || matches > 0 || contains(lines[i], '\t')) return false;
    }
  }
  return matches * 2 > lines.size() && (holds_log || kind.doubt == PrefixKind::Doubt::none);
}

Entry entry_of(std::string_view line, std::uint64_t number, const std::vector<PrefixKind>& kinds) {
  const std::string plain = contains(line, '\x1b') ? without_colours(line) : std::string();
  if (!plain.empty()) line = plain;
  Entry entry{.origin = {.line = number}};
  bool is_syslog = false;
  for (const PrefixKind& kind : kinds) {
    const std::optional<Prefixed> found = kind.strip(line);
    if (!found) continue;
    line = found->text;
    entry.origin.stream ^= std::hash<std::string_view>()(found->stream);
    entry.time += found->time;
    entry.is_partial |= found->is_partial;
    is_syslog |= kind.strip == of_syslog;
  }
  entry.text = line;
  if (is_syslog && contains(line, "#01")) restore_line_ends(entry.text);
  return entry;
}

}  // namespace

Opener prefix_opener(std::string_view sample) {
  std::vector<std::string> lines = nonblank_lines(sample, sampled_lines);
  for (std::string& line : lines) {
    if (contains(line, '\x1b')) line = without_colours(line);
  }
  std::vector<PrefixKind> kinds;
  for (const PrefixKind& kind : prefix_kinds) {
    if (!fits(kind, lines)) continue;
    kinds.push_back(kind);
    for (std::string& line : lines) {
      if (const std::optional<Prefixed> found = kind.strip(line)) line = std::string(found->text);
    }
    std::erase(lines, "");
  }
  if (kinds.empty()) return {};
  return [kinds, stream = std::size_t{0}](LineReader& outer, std::vector<Entry>& entries) mutable {
    const std::optional<std::string_view> line = outer.next();
    if (!line) return false;
    Entry& entry = entries.emplace_back(entry_of(*line, outer.number(), kinds));
    // journalctl indents the further lines of a message, and gives them no prefix.
    if (line->empty() || is_space(line->front())) entry.origin.stream = stream;
    stream = entry.origin.stream;
    return true;
  };
}

}  // namespace sparqlens::logs
