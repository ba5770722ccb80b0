#include "analyzer/sources/templates/template.h"

#include <algorithm>
#include <set>
#include <utility>

#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Kind = Placeholder::Kind;

constexpr std::size_t most_branchings = 6;

struct OpenSection {
  Kind kind;
  std::size_t branch = 0;
  /// The number of the branching, less what the sections around it use up.
  std::size_t wanted = 0;

  bool is_taken() const {
    if (kind == Kind::definition) return false;
    return kind == Kind::inverted_section ? (wanted > 0) == (branch == 0) : branch == wanted;
  }
};

/// `PERSON_URI`. Virtuoso's options, such as `T_MAX`, are words of this shape too.
bool is_marker(const Token& token) {
  return token.is_word() && contains(token.text, '_') && first_word(token.text) == token.text &&
         std::ranges::count_if(token.text, is_upper) > 2 &&
         std::ranges::none_of(token.text, is_lower) && !token.text.starts_with("T_") &&
         !token.is("table_option score_limit");
}

/// `($name AS ?name)` makes sense only to a program that replaces the one and not the other.
std::set<std::string_view> find_self_bound(std::string_view text) {
  std::set<std::string_view> variables;
  for (Tokens tokens(contains(text, '$') ? text : ""); !tokens.at_end();) {
    if (!tokens.take().is("(") || !tokens.peek().text.starts_with('$')) continue;
    const std::string_view variable = tokens.take().text;
    if (tokens.take_if("as") && tokens.peek().text.starts_with('?') &&
        tokens.peek().text.substr(1) == variable.substr(1)) {
      variables.insert(variable);
    }
  }
  return variables;
}

/// `@en` after a string or a variable, and `@prefix`, are SPARQL or slips in it.
bool is_at_parameter(const Token& token, const Token& last) {
  const std::size_t mark = token.text.find('@');
  // `PREFIX :@schema` needs no space.
  if (mark == npos || (mark > 0 && (token.text[mark - 1] != ':' || !last.is("prefix"))))
    return false;
  const std::string_view name = token.text.substr(mark + 1);
  return !name.empty() && first_word(name) == name && !is_digit(name[0]) &&
         (last.kind != Lexeme::Kind::string || last.span.end < token.span.begin) &&
         (name.size() != 2 || name == "id" ||
          !(last.is("=") || last.is_variable() || last.kind == Lexeme::Kind::string)) &&
         !is_among(name, "prefix base");
}

/// Each space keeps the place of its byte, so that a finding of another branching can stand there.
void blank_to(std::size_t end, std::string_view text, EmbeddedText& content) {
  for (std::size_t at = content.text().size(); at < end; ++at) {
    content.add_foreign(text[at] == '\n' ? "\n" : " ", span_of(at, at + 1));
  }
}

}  // namespace

Template::Template(const EmbeddedText& content, std::function<bool(std::string_view)> is_parameter)
    : text_(content.text()),
      is_parameter_(std::move(is_parameter)),
      placeholders_(find_placeholders(content)) {
  add_parameters();
  std::size_t branches = 0;
  for (const Placeholder& each : placeholders_) {
    if (each.opens_section()) branchings_ = 2;
    if (each.kind == Kind::next_branch) ++branches;
  }
  if (has_sections()) branchings_ = std::clamp(branches + 1, branchings_, most_branchings);
}

void Template::add_parameters() {
  const std::string plain = masked(text_, placeholders_);
  const std::set<std::string_view> self_bound = find_self_bound(plain);
  enum class Part : std::uint8_t { other, variables, rows } part = Part::other;
  // Within INSERT DATA and DELETE DATA.
  int data_depth = 0;
  Token last;
  for (Tokens tokens(plain); !tokens.at_end();) {
    const Token token = tokens.take();
    if (token.is("values")) part = Part::variables;
    if (token.is("{")) part = part == Part::variables ? Part::rows : Part::other;
    if (token.is("}")) part = Part::other;
    if (data_depth > 0 || last.is("data")) data_depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
    // Python's string.Template, as in `wd:$item`.
    const std::size_t dollar = token.is_word() ? token.text.find(":$") : npos;
    const bool takes_no_variable =
        part == Part::rows || data_depth > 0 || last.is("limit offset") ||
        (last.is("describe") && token.text[0] == '$' && !contains(plain, '{')) ||
        self_bound.contains(token.text);
    const bool is_hole = token.is_variable() ? takes_no_variable && is_parameter_(token.text)
                                             : is_marker(token) && !tokens.peek().is("(");
    if ((is_hole || dollar != npos) && !contains(token.text, hole_mask)) {
      const std::size_t begin = token.span.begin + (dollar != npos ? dollar + 1 : 0);
      placeholders_.push_back({Kind::value, span_of(begin, token.span.end)});
    }
    last = token;
  }
  std::ranges::sort(placeholders_, {}, &Placeholder::span);
}

bool Template::add_doubtful_holes(std::span<const std::string> words) {
  const std::string plain = masked(text_, placeholders_);
  const std::size_t known = placeholders_.size();
  // A query that writes all its variables with `$` sets none apart.
  const bool sets_dollars_apart = contains(plain, '?');
  Token last;
  for (Tokens tokens(plain); !tokens.at_end();) {
    const Token token = tokens.take(), before = std::exchange(last, token);
    if (!token.is_word() || contains(token.text, hole_mask)) continue;
    const auto add_from = [&](std::size_t offset, bool is_term) {
      placeholders_.push_back({.span = span_of(token.span.begin + offset, token.span.end),
                               .is_term = is_term,
                               .edition = rules::Edition::second});
    };
    const bool names_graph = before.is("from named with using into to load") ||
                             (before.is("graph") && !tokens.peek().is("{"));
    const std::size_t dollar = token.text.find('$');
    if (is_at_parameter(token, before)) {
      add_from(token.text.find('@'), true);
    } else if (std::ranges::find(words, token.text) != words.end()) {
      add_from(0, false);
    } else if (sets_dollars_apart && dollar != npos && dollar + 1 < token.text.size()) {
      add_from(dollar, false);
    } else if (names_graph && token.is_variable() && is_parameter_(token.text)) {
      add_from(0, true);
    }
  }
  std::ranges::sort(placeholders_, {}, &Placeholder::span);
  return placeholders_.size() > known;
}

rules::Edition Template::edition() const {
  return is_plain() ? rules::Edition::first
                    : std::ranges::max(placeholders_, {}, &Placeholder::edition).edition;
}

Branching Template::branching(std::size_t number) const {
  Branching made;
  std::vector<OpenSection> open;
  // How many of the open sections are not taken.
  std::size_t closed = 0;
  const auto pass_to = [&](std::size_t end) {
    const Span span = span_of(made.content.text().size(), end);
    if (closed == 0) return made.content.copy(text_, span);
    made.left_out.append(part_of(text_, span)).push_back('\n');
    blank_to(end, text_, made.content);
  };
  for (const Placeholder& each : placeholders_) {
    if (each.is_value()) {
      if (closed == 0) made.holes.push_back(each);
      continue;
    }
    pass_to(each.span.begin);
    blank_to(each.span.end, text_, made.content);
    if (each.opens_section()) {
      open.push_back(
          {each.kind, 0, open.empty() ? number : open.back().wanted - open.back().branch});
      closed += open.back().is_taken() ? 0 : 1;
    } else if (each.kind != Kind::nothing && !open.empty()) {
      closed -= open.back().is_taken() ? 0 : 1;
      ++open.back().branch;
      if (each.kind == Kind::section_end) {
        open.pop_back();
      } else {
        closed += open.back().is_taken() ? 0 : 1;
      }
    }
  }
  pass_to(text_.size());
  return made;
}

}  // namespace sparqlens::sources
