#include "analyzer/report/excerpt.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "analyzer/text/printable.h"

namespace sparqlens::report {
namespace {

constexpr std::size_t most_marks = 8;
/// In bytes: a longer line is shown as a window of this size, with some text before the mark.
constexpr std::uint32_t window_size = 120;
constexpr std::uint32_t lead_size = 30;
constexpr std::string_view ellipsis = "...";

/// The part of a mark that lies in one line.
struct Underline {
  std::uint32_t line;
  Span span;
  std::string_view label;
  Tone tone;
};

/// A mark of many lines shows its first two and its last.
void add_underlines(const LineIndex& lines, const Highlight& mark, std::vector<Underline>& out) {
  const std::uint32_t first = lines.line_of(mark.span.begin);
  const std::uint32_t last = mark.span.empty() ? first : lines.line_of(mark.span.end - 1);
  for (std::uint32_t line = first; line <= last;
       line = line == first ? line + 1 : std::max(line + 1, last)) {
    const Span whole = lines.line_span(line);
    Span span{std::clamp(mark.span.begin, whole.begin, whole.end),
              std::clamp(mark.span.end, whole.begin, whole.end)};
    const auto is_blank = [&](std::uint32_t at) {
      return lines.text()[at] == ' ' || lines.text()[at] == '\t';
    };
    while (line != first && !span.empty() && is_blank(span.begin)) ++span.begin;
    if (line != first && line != last && span.empty()) continue;
    out.push_back({line, span, line == last ? mark.label : "", mark.tone});
  }
}

std::size_t gutter_width(const LineIndex& lines, std::span<const Highlight> marks) {
  std::uint32_t end = 0;
  for (const Highlight& mark : marks.first(std::min(marks.size(), most_marks))) {
    end = std::max(end, mark.span.empty() ? mark.span.end : mark.span.end - 1);
  }
  return std::to_string(lines.line_of(end)).size() + 1;
}

class Painter {
 public:
  Painter(const LineIndex& lines, std::size_t gutter, Style style)
      : lines_(lines), gutter_(gutter), style_(style) {}

  void add(const Underline& underline) {
    const bool is_shown =
        underline.line == line_ &&
        (window_.contains(underline.span) || underline.span.begin <= window_.begin + lead_size);
    if (!is_shown) add_source(underline);
    const Span span{underline.span.begin, std::min(underline.span.end, window_.end)};
    const std::size_t indent = lead_ + display_width(shown({window_.begin, span.begin}));
    std::string row(std::max<std::size_t>(display_width(shown(span)), 1),
                    underline.tone == Tone::frame ? '-' : '^');
    if (!underline.label.empty()) row += " " + printable(underline.label);
    add_row("", std::string(indent, ' ') + style_.paint(underline.tone, row));
  }

  void add_row(std::string_view number, std::string_view text) {
    out_ += style_.paint(Tone::frame, fmt::format("{:>{}} |", number, gutter_));
    if (!text.empty()) out_.append(" ").append(text);
    out_ += '\n';
  }

  std::string take() { return std::move(out_); }

 private:
  std::string shown(Span span) const { return printable(part_of(lines_.text(), span)); }

  std::uint32_t character_start(std::uint32_t at, Span line) const {
    const auto continues = [&] {
      return (static_cast<unsigned char>(lines_.text()[at]) & 0xC0U) == 0x80U;
    };
    for (int steps = 0; steps < 3 && at > line.begin && at < line.end && continues(); ++steps) --at;
    return at;
  }

  void add_source(const Underline& underline) {
    if (line_ != 0 && underline.line > line_ + 1) {
      out_ += style_.paint(Tone::frame, fmt::format("{:>{}} :", "", gutter_)) + "\n";
    }
    line_ = underline.line;
    const Span whole = window_ = lines_.line_span(line_);
    if (whole.end - whole.begin > window_size) {
      if (underline.span.begin > whole.begin + lead_size) {
        window_.begin = character_start(underline.span.begin - lead_size, whole);
      }
      window_.end = character_start(std::min(whole.end, window_.begin + window_size), whole);
    }
    lead_ = window_.begin > whole.begin ? ellipsis.size() : 0;
    add_row(std::to_string(line_), fmt::format("{}{}{}", ellipsis.substr(0, lead_), shown(window_),
                                               window_.end < whole.end ? ellipsis : ""));
  }

  const LineIndex& lines_;
  std::size_t gutter_;
  Style style_;
  std::string out_;
  /// The source row that was painted last.
  std::uint32_t line_ = 0;
  Span window_;
  std::size_t lead_ = 0;
};

}  // namespace

Tone tone_of(rules::Severity severity) {
  if (severity == rules::Severity::note) return Tone::note;
  return severity == rules::Severity::warning ? Tone::warning : Tone::error;
}

std::string excerpt(const LineIndex& lines, std::span<const Highlight> marks, Style style) {
  std::vector<Underline> underlines;
  const std::span<const Highlight> shown = marks.first(std::min(marks.size(), most_marks));
  for (Highlight mark : shown) {
    // Underlining more of it would drown the marks inside.
    const auto lies_inside = [&](const Highlight& other) {
      return other.span != mark.span && mark.span.contains(other.span);
    };
    if (std::any_of(shown.begin(), shown.end(), lies_inside)) {
      mark.span.end = std::min(mark.span.end, lines.line_span(lines.line_of(mark.span.begin)).end);
    }
    add_underlines(lines, mark, underlines);
  }
  std::stable_sort(
      underlines.begin(), underlines.end(),
      [](const Underline& a, const Underline& b) { return a.span.begin < b.span.begin; });
  Painter painter(lines, gutter_width(lines, marks), style);
  for (const Underline& underline : underlines) painter.add(underline);
  if (marks.size() > most_marks) {
    painter.add_row("", fmt::format("... and {} more", marks.size() - most_marks));
  }
  return painter.take();
}

std::string render(const rules::Diagnostic& finding, std::string_view path, const LineIndex& lines,
                   Style style) {
  const Tone tone = tone_of(finding.severity);
  std::vector<Highlight> marks{{finding.span, {}, tone}};
  for (const rules::Related& related : finding.related)
    marks.push_back({related.span, related.message});
  const std::string margin(gutter_width(lines, marks), ' ');
  const Position place = lines.position(finding.span.begin);

  std::string out =
      fmt::format("{}: {}\n{}{} {}:{}:{}\n{}",
                  style.paint(tone, fmt::format("{}[{}]", name_of(finding.severity), finding.rule)),
                  style.paint(Tone::strong, printable(finding.message)), margin,
                  style.paint(Tone::frame, "-->"), printable(path), place.line, place.column,
                  excerpt(lines, marks, style));
  std::string lead = style.paint(Tone::frame, "=") + style.paint(Tone::strong, " help:");
  for (std::string_view help = finding.help; !help.empty();) {
    const std::string_view line = help.substr(0, help.find('\n'));
    out += fmt::format("{} {} {}\n", margin, lead, printable(line));
    help.remove_prefix(std::min(help.size(), line.size() + 1));
    lead = style.paint(Tone::frame, "|") + "      ";
  }
  return out;
}

std::string one_line(const rules::Diagnostic& finding, std::string_view path,
                     const LineIndex& lines, Style style) {
  const Position place = lines.position(finding.span.begin);
  return fmt::format("{}:{}:{}: {}: {} [{}]\n", leading_path(path), place.line, place.column,
                     style.paint(tone_of(finding.severity), name_of(finding.severity)),
                     printable(finding.message), finding.rule);
}

std::string leading_path(std::string_view path) {
  const std::size_t first = path.find_first_not_of(" \t");
  const bool is_command = first != std::string_view::npos && path.substr(first).starts_with("::");
  return (is_command ? "./" : "") + printable(path);
}

}  // namespace sparqlens::report
