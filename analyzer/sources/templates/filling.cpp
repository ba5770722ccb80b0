#include "analyzer/sources/templates/filling.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include "analyzer/sources/recognition.h"
#include "analyzer/syntax/parser/mismatch.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::sources {
namespace {

using Place = Placeholder::Place;

/// In its text, `@` is the marker `_` the IRI that stands for any term, and `*` the keys.
struct Candidate {
  std::string_view text;
  Role role;
};

constexpr std::string_view any_head = " SELECT ?@ ";

/// The parser tells which of these fit, so that no second grammar is needed.
constexpr Candidate bare_candidates[] = {
    {any_pattern, Role::pattern}, {"_", Role::term},         {" ?@", Role::other},
    {" 1 ", Role::count},         {"(_)", Role::term},       {"(_ _)", Role::term},
    {"(_ _ _)", Role::term},      {" ", Role::other},        {" (1 AS ?@) ", Role::other},
    {"\"@\"", Role::term},        {"_ _", Role::other},      {"_ _ _", Role::other},
    {" = ", Role::other},         {" IN (_) ", Role::other},
};

/// How many holes before the one at which the parser stops may still be revised.
constexpr std::size_t most_revised = 2;
/// The text before each is read again.
constexpr std::size_t most_grouping_holes = 200;
constexpr std::size_t tries_per_hole = 60;
constexpr std::size_t most_bytes_parsed = std::size_t{32} << 20U;

bool is_in_name(char c) {
  return is_word_character(c) || contains(":-?$@", c) || !is_ascii({&c, 1});
}

/// A hole with the stand-ins that it may take.
struct Choice {
  Span span;
  std::string marker;
  std::vector<Candidate> candidates;
  /// What a GROUP BY in its place would have to name.
  std::string keys;
  std::size_t chosen = 0;
};

/// The plain columns of the SELECT whose pattern ends the text, if it has others that aggregate.
std::string keys_of_last_select(std::string_view text) {
  struct Level {
    std::string keys;
    bool aggregates = false;
  };
  if (!trimmed(text).ends_with('}')) return {};
  std::vector<Level> levels(1);
  int brackets = 0;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token token = tokens.take();
    brackets += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    if (token.is("select")) levels.back() = {};
    if (token.is("{")) levels.emplace_back();
    if (token.is("}") && levels.size() > 1) levels.pop_back();
    if (token.is_variable() && brackets == 0 && !contains(token.text, hole_mask))
      levels.back().keys.append(token.text) += ' ';
    levels.back().aggregates |= token.is("count sum min max avg sample group_concat");
  }
  return levels.back().aggregates ? levels.back().keys : "";
}

class Search {
 public:
  Search(const Branching& branching, const syntax::ParseOptions& options)
      : text_(branching.content.text()), plain_(masked(text_, branching.holes)), options_(options) {
    Tokens tokens(plain_);
    skip_prologue(tokens);
    prologue_end_ = tokens.peek().span.begin;
    std::map<std::string_view, std::size_t> numbers;
    for (const Placeholder& hole : branching.holes) {
      const std::size_t fresh = choices_.size() + 1;
      const std::size_t number =
          hole.kind == Placeholder::Kind::next_value
              ? fresh
              : numbers.emplace(part_of(text_, hole.span), fresh).first->second;
      choices_.push_back({hole.span, marker_of(number), candidates_for(hole)});
      if (hole.place == Place::bare && choices_.size() <= most_grouping_holes)
        offer_grouping(choices_.back());
    }
  }

  Filling run() {
    std::vector<Choice> best = choices_;
    std::size_t furthest = 0, parsed_bytes = 0;
    for (std::size_t tries = 0; tries < tries_per_hole * choices_.size(); ++tries) {
      std::vector<StandIn> stand_ins;
      const std::string text = write(stand_ins, nullptr);
      const std::optional<std::uint32_t> fault = find_fault(text, stand_ins);
      if (!fault) return finish();
      // A dot may be meant as a part of the name that the next hole ends.
      const std::uint32_t reach = *fault + (text[*fault] == '.' ? 1 : 0);
      const auto count = static_cast<std::size_t>(
          std::ranges::upper_bound(stand_ins, reach, {},
                                   [](const StandIn& each) { return each.span.begin; }) -
          stand_ins.begin());
      const std::size_t progress =
          count == 0 ? *fault : offset_in_template(*fault, stand_ins, count);
      if (progress > furthest) {
        furthest = progress;
        best = choices_;
      }
      parsed_bytes += text.size();
      if (parsed_bytes > most_bytes_parsed || !revise(count)) break;
    }
    choices_ = std::move(best);
    return finish();
  }

 private:
  /// The start of the token that the hole is a part of, up to the hole.
  std::string_view word_before(Span hole) const {
    // Thousands of holes may touch.
    constexpr std::size_t longest_word = 500;
    std::size_t start = hole.begin;
    while (start > 0 && hole.begin - start < longest_word && is_in_name(plain_[start - 1])) --start;
    return part_of(plain_, span_of(start, hole.begin));
  }

  /// Without it the columns would be at fault, which no other stand-in is tried for.
  void offer_grouping(Choice& choice) const {
    choice.keys = keys_of_last_select(std::string_view(plain_).substr(0, choice.span.begin));
    if (!choice.keys.empty())
      choice.candidates.insert(choice.candidates.begin(), {" GROUP BY *", Role::other});
  }

  std::vector<Candidate> candidates_for(const Placeholder& hole) const {
    const std::string_view before = std::string_view(plain_).substr(0, hole.span.begin);
    const std::string_view after = std::string_view(text_).substr(hole.span.end);
    if (hole.place == Place::comment) return {{" ", Role::term}};
    if (hole.place == Place::string) return {{"@", Role::term}};
    if (hole.place == Place::iri) return {{before.ends_with('<') ? "urn:@" : "@", Role::term}};

    std::vector<Candidate> candidates;
    const std::string_view word = hole.is_term ? "" : word_before(hole.span);
    const bool is_variable = word.starts_with('?') || word.starts_with('$');
    if (word.starts_with('@')) {
      candidates.push_back({word.size() == 1 ? "x-@" : "-@", Role::term});
    } else if (is_variable && !contains(word, ':')) {
      candidates.push_back({"@", Role::other});
    } else if (contains(word, ':') || after.starts_with(':')) {
      candidates.push_back({"@", Role::term});
    }
    if (hole.span.begin < prologue_end_) {
      candidates.push_back({" ", Role::prologue});
      candidates.push_back({" <urn:@> ", Role::term});
      candidates.push_back({any_head, Role::other});
      return candidates;
    }
    if (hole.is_term) candidates = {{"_", Role::term}, {" 1 ", Role::count}, {"\"@\"", Role::term}};
    candidates.insert(candidates.end(), std::begin(bare_candidates), std::end(bare_candidates));
    // A local name may hold a dot. Whatever else fits there would leave the name too short.
    if (before.ends_with('.') && contains(word_before({hole.span.begin - 1, 0}), ':'))
      candidates.insert(candidates.begin() + 1, {"@", Role::term});
    // A pattern would fit here too, and be refused only far behind the brackets.
    if (trimmed(before).ends_with(';') && trimmed(after).starts_with('['))
      std::ranges::rotate(candidates, candidates.begin() + 1);
    // Before a group it may as well be UNION, OPTIONAL or MINUS.
    if (trimmed(after.substr(0, after.find_first_not_of(" \t") + 1)) == "{" &&
        !std::string_view(plain_).substr(hole.span.end + after.find('{')).starts_with(hole_mask)) {
      for (Candidate& each : candidates) {
        if (each.role == Role::pattern) each.role = Role::other;
      }
    }
    return candidates;
  }

  static std::string spelt(const Choice& choice) {
    std::string text;
    for (const char c : choice.candidates[choice.chosen].text) {
      if (c == '_') {
        text.append("<").append(any_term).append(choice.marker).append(">");
      } else if (c == '@') {
        text += choice.marker;
      } else if (c == '*') {
        text += choice.keys;
      } else {
        text += c;
      }
    }
    return text;
  }

  std::string write(std::vector<StandIn>& stand_ins, EmbeddedText* content) const {
    std::string text;
    std::size_t at = 0;
    const auto copy_to = [&](std::size_t end) {
      text += part_of(text_, span_of(at, end));
      if (content != nullptr) content->copy(text_, span_of(at, end));
    };
    stand_ins.reserve(choices_.size());
    for (const Choice& choice : choices_) {
      copy_to(choice.span.begin);
      const std::string stand_in = spelt(choice);
      stand_ins.push_back({choice.candidates[choice.chosen].role,
                           span_of(text.size(), text.size() + stand_in.size()),
                           std::string(part_of(text_, choice.span)), choice.marker});
      text += stand_in;
      if (content != nullptr) content->add_foreign(stand_in, choice.span);
      at = choice.span.end;
    }
    copy_to(text_.size());
    return text;
  }

  /// Where the grammar refuses the text, or a rule beside it refuses a stand-in.
  std::optional<std::uint32_t> find_fault(std::string_view text,
                                          const std::vector<StandIn>& stand_ins) const {
    if (const std::optional<std::uint32_t> mismatch = syntax::find_mismatch(text)) return mismatch;
    for (const syntax::SyntaxError& error : syntax::parse(text, options_).errors) {
      if (error.kind != syntax::SyntaxError::Kind::syntax) continue;
      for (const StandIn& each : stand_ins) {
        const bool is_dot_after = part_of(text, error.span) == "." &&
                                  each.span.end <= error.span.begin &&
                                  trimmed(part_of(text, {each.span.end, error.span.begin})).empty();
        if (each.span.contains(error.span) || is_dot_after) return each.span.begin;
      }
    }
    return std::nullopt;
  }

  std::size_t offset_in_template(std::uint32_t offset, const std::vector<StandIn>& stand_ins,
                                 std::size_t count) const {
    const Span stand_in = stand_ins[count - 1].span, hole = choices_[count - 1].span;
    return offset < stand_in.end ? hole.begin : hole.end + (offset - stand_in.end);
  }

  /// Moves on to the next choice for the first `count` holes. Later holes keep theirs where no
  /// choice had to be given up, as after a stand-in that only a rule beside the grammar refuses.
  bool revise(std::size_t count) {
    std::size_t given_up = 0;
    for (std::size_t i = count; i-- > 0;) {
      Choice& choice = choices_[i];
      if (choice.chosen + 1 < choice.candidates.size()) {
        ++choice.chosen;
        return true;
      }
      choice.chosen = 0;
      if (choice.candidates.size() > 1 && ++given_up > most_revised) break;
    }
    return false;
  }

  Filling finish() const {
    Filling filling;
    write(filling.stand_ins, &filling.content);
    for (const Choice& choice : choices_) {
      const std::string_view text = choice.candidates[choice.chosen].text;
      filling.lacks_head |= text == any_head;
      filling.is_new |= text == any_head || contains(text, " GROUP BY") || contains(text, " IN ") ||
                        (text == "@" && choice.chosen > 0);
    }
    return filling;
  }

  std::string_view text_;
  std::string plain_;
  const syntax::ParseOptions& options_;
  std::uint32_t prologue_end_ = 0;
  std::vector<Choice> choices_;
};

}  // namespace

Filling fill(const Branching& branching, const syntax::ParseOptions& options) {
  Filling filling = Search(branching, options).run();
  filling.content.pass_through(branching.content);
  return filling;
}

}  // namespace sparqlens::sources
