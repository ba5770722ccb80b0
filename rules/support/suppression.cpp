#include "rules/support/suppression.h"

#include <algorithm>

#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"

namespace sparqlens::rules {
namespace {

constexpr std::string_view marker = "sparqlens:";

/// Whether a piece can belong to the PREFIX and BASE declarations at the top.
bool is_prologue(Lexeme::Kind kind, std::string_view source) {
  if (kind != Lexeme::Kind::word) return kind == Lexeme::Kind::iri || source == ".";
  if (source.starts_with('@')) source.remove_prefix(1);
  return source.ends_with(':') || same_ignoring_case(source, "prefix") ||
         same_ignoring_case(source, "base");
}

/// The words of a comment from an offset, up to the ` --` that begins a reason.
std::vector<Span> words_of(std::string_view text, std::size_t at, std::size_t end) {
  constexpr std::string_view separators = " \t,";
  text = text.substr(0, end);
  std::vector<Span> words;
  while ((at = text.find_first_not_of(separators, at)) != std::string_view::npos) {
    if (text.substr(at).starts_with("--") || text[at] == '#') break;
    const std::size_t stop = std::min(text.find_first_of(separators, at), end);
    words.push_back(span_of(at, stop));
    at = stop;
  }
  return words;
}

std::optional<Directive> read_directive(std::string_view text, Span comment) {
  const std::size_t at = text.substr(0, comment.end).find_first_not_of("# \t", comment.begin);
  if (at == std::string_view::npos || !text.substr(at).starts_with(marker)) return std::nullopt;
  Directive directive{comment};
  const std::vector<Span> words = words_of(text, at + marker.size(), comment.end);
  if (!words.empty() && Lexemes(text).source(words.front()) == "ignore") {
    directive.rules.assign(words.begin() + 1, words.end());
  }
  return directive;
}

/// The mark that opens a comment, if the text ends in one.
std::string_view comment_opener(std::string_view text) {
  for (const std::string_view opener : {"#", "//", "/*", "<!--"}) {
    if (text.ends_with(opener)) return opener;
  }
  return {};
}

}  // namespace

std::vector<Directive> find_directives(std::string_view text) {
  std::vector<Directive> directives;
  if (!long_text_contains(text, marker)) return directives;
  Lexemes lexemes(text);
  bool above_query = true;
  std::size_t last_end = 0;
  std::size_t waiting = 0;
  while (const std::optional<Lexeme> lexeme = lexemes.next()) {
    const Span span = lexeme->span;
    if (lexeme->kind != Lexeme::Kind::comment) {
      above_query = above_query && is_prologue(lexeme->kind, lexemes.source(span));
      for (; waiting < directives.size(); ++waiting) directives[waiting].next_token = span.begin;
      last_end = span.end;
    } else if (std::optional<Directive> directive = read_directive(text, span)) {
      const bool alone = find_line_end(text, last_end) < span.begin;
      if (!above_query) {
        directive->coverage =
            alone ? Directive::Coverage::next_line : Directive::Coverage::own_line;
      }
      directive->next_token = span.end;
      directives.push_back(std::move(*directive));
    }
  }
  return directives;
}

Suppressions::Suppressions(std::string_view text) {
  for (const Directive& directive : find_directives(text)) {
    if (!lines_) lines_.emplace(text);
    std::uint32_t line = every_line;
    if (directive.coverage == Directive::Coverage::own_line)
      line = lines_->line_of(directive.span.begin);
    if (directive.coverage == Directive::Coverage::next_line)
      line = lines_->line_of(directive.next_token);
    for (const Span name : directive.rules) covered_.emplace(line, Lexemes(text).source(name));
  }
}

Suppressions Suppressions::of_host(std::string_view text) {
  Suppressions made;
  if (!long_text_contains(text, marker)) return made;
  const LineIndex& lines = made.lines_.emplace(text);
  const Lexemes whole(text);
  std::vector<Span> waiting;
  // How the comments at the top open, for as long as nothing else has come.
  std::optional<std::string_view> top_opener = "";
  for (std::uint32_t line = 1; line <= lines.line_count(); ++line) {
    const Span span = lines.line_span(line);
    const std::string_view source = whole.source(span), code = trimmed(source);
    if (code.empty() || code.starts_with("#!")) continue;
    const std::string_view start = code.substr(0, code.starts_with('<') ? 4
                                                  : code[0] == '#'      ? 1
                                                                        : 2);
    const bool is_comment = comment_opener(start) == start;
    const bool is_at_top = is_comment && top_opener && (top_opener->empty() || top_opener == start);
    top_opener = is_at_top ? std::optional(start) : std::nullopt;
    const std::size_t at = source.find(marker);
    if (at != npos && !comment_opener(trimmed(source.substr(0, at))).empty()) {
      const Directive directive =
          *read_directive(text, {span.begin + static_cast<std::uint32_t>(at), span.end});
      waiting.insert(waiting.end(), directive.rules.begin(), directive.rules.end());
    }
    if (is_comment && !is_at_top) continue;
    for (const Span name : waiting) {
      made.covered_.emplace(is_at_top ? every_line : line, whole.source(name));
    }
    // A string may open on the line after its statement does.
    if (!contains("=(", code.back())) waiting.clear();
  }
  return made;
}

bool Suppressions::cover(std::string_view rule, std::uint32_t offset) const {
  return lines_ && (covered_.contains({every_line, rule}) ||
                    covered_.contains({lines_->line_of(offset), rule}));
}

}  // namespace sparqlens::rules
