#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/hosts/string_expressions.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/sources/templates/format_string.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

using Effect = StringFunction::Effect;
using Kind = CodeToken::Kind;
using Value = StringExpressions::Value;

/// With these, as with any name that has `prefix` in it, libraries declare prefixes outside a
/// query's text.
constexpr std::string_view declaring_names = "initNs bind namespace_manager setNamespace";
/// How far ahead, in tokens, a statement that adds to a query is looked for.
constexpr std::size_t farthest_addition = 600;
/// A longer expression is not searched for a keyword first, as each call within it would be again.
constexpr std::size_t longest_glance = 2000;
constexpr std::size_t most_replaced_texts = 100;

class Finder {
 public:
  Finder(std::string_view text, const Language& language)
      : text_(text),
        language_(language),
        expressions_(text, language),
        tokens_(expressions_.tokens()) {}

  FoundQueries find() {
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
      note_name(index);
      if (!expressions_.is_used(index) && begins_expression(index)) read_from(index);
    }
    const bool takes_any_prefix = declares_prefixes_ || all_lack_prefixes();
    for (FoundQuery& query : found_) {
      query.takes_any_prefix = takes_any_prefix || query.keeper == Keeper::manual;
      mark_replaced(query.content);
    }
    std::ranges::stable_sort(found_, {}, &FoundQuery::start);
    return std::move(found_);
  }

 private:
  std::string_view source(std::size_t index) const { return expressions_.source(index); }

  /// Several queries that use prefixes, of which none declares one, get them from elsewhere.
  bool all_lack_prefixes() const {
    std::size_t users = 0;
    for (const FoundQuery& query : found_) {
      Tokens tokens(query.content.text());
      if (skip_prologue(tokens)) return false;
      while (!tokens.at_end() && !tokens.peek().is_name()) tokens.take();
      users += tokens.at_end() ? 0 : 1;
    }
    return users > 1;
  }

  bool begins_expression(std::size_t index) const {
    if (index == 0 || tokens_[index].starts_line || tokens_[index].kind == Kind::string)
      return true;
    if (tokens_[index].kind == Kind::word) return source(index - 1) != ".";
    // After a name, a bracket holds arguments.
    return tokens_[index - 1].kind != Kind::word || is_among(source(index - 1), "return yield");
  }

  void note_name(std::size_t index) {
    if (tokens_[index].kind != Kind::word) return;
    const std::string_view name = source(index);
    declares_prefixes_ |=
        (contains(name, "refix") || contains(name, "REFIX")) && name != "removeprefix";
    if (!is_among(source(index + 1), "( =")) return;
    // In JavaScript, `bind` takes an object.
    declares_prefixes_ |=
        is_among(name, declaring_names) && (name != "bind" || is_string(index + 2));
    if (is_string(index + 2) && expressions_.effect_of(index) == Effect::replaces &&
        replaced_.size() < most_replaced_texts) {
      const std::string old = expressions_.string_at(index + 2).text();
      if (looks_like_placeholder(old)) replaced_.insert(old);
    }
  }

  bool is_string(std::size_t index) const {
    return index < tokens_.size() && tokens_[index].kind == Kind::string;
  }

  /// Not a keyword or a variable, which a program may replace too.
  static bool looks_like_placeholder(std::string_view text) {
    return text.size() > 2 && !has_space(text) && !contains("?$", text[0]) &&
           !contains(text, ':') && std::ranges::any_of(text, is_letter) &&
           (std::ranges::none_of(text, is_lower) || !is_letter(text[0])) &&
           !is_among(text, "select ask construct describe where distinct limit insert delete");
  }

  void mark_replaced(EmbeddedText& content) const {
    for (const std::string& old : replaced_) {
      const std::string& text = content.text();
      if (!contains(text, old)) continue;
      const std::vector<Span> holes = content.holes();
      EmbeddedText made;
      std::size_t done = 0;
      for (std::size_t at = 0; (at = text.find(old, at)) != npos; at += old.size()) {
        const Span span = span_of(at, at + old.size());
        const auto next = std::ranges::upper_bound(holes, span.begin, {}, &Span::end);
        if (next != holes.end() && next->begin < span.end) continue;
        made.copy(text, span_of(done, at));
        made.add_hole(old, span);
        done = span.end;
      }
      made.copy(text, span_of(done, text.size()));
      made.pass_through(content);
      content = std::move(made);
    }
  }

  /// Where the added value begins, if the statement at this token is `name += ` or `name.append(`.
  std::optional<std::size_t> addition_at(std::size_t index, std::string_view name) const {
    if (source(index) != name) return std::nullopt;
    if (source(index + 1) == "+=") return index + 2;
    if (source(index + 1) == "=" && source(index + 2) == name && source(index + 3) == "+") {
      return index + 4;
    }
    const bool appends =
        source(index + 1) == "." && expressions_.effect_of(index + 2) == Effect::appends;
    return appends ? std::optional(index + 4) : std::nullopt;
  }

  std::size_t indentation(std::size_t index) const {
    constexpr std::size_t farthest = 400;
    const std::size_t begin = tokens_[index].span.begin;
    std::string_view line = text_.substr(0, begin).substr(begin - std::min(begin, farthest));
    line.remove_prefix(line.rfind('\n') + 1);
    return std::min(line.find_first_not_of(" \t"), line.size());
  }

  /// Whether the statement at this token runs whenever the one at `first` has, in the same block.
  bool is_sure_to_run(std::size_t index, std::size_t first) const {
    if (language_.indents_blocks) {
      return tokens_[index].starts_line && indentation(index) == indentation(first);
    }
    return !is_among(source(index - 1), ") else : ? >");
  }

  /// Reads what is added from this token on, also by a chain of `append`. Gives where that ends.
  std::size_t read_added(std::size_t operand, EmbeddedText& text) {
    while (true) {
      const std::optional<Value> more = expressions_.read(operand);
      if (!more) return operand;
      text.append(more->text);
      if (!is_chained(more->end)) return more->end;
      operand = more->end + 4;
    }
  }

  bool is_chained(std::size_t end) const {
    return source(end) == ")" && source(end + 1) == "." &&
           expressions_.effect_of(end + 2) == Effect::appends;
  }

  /// Follows the statements that add to the variable at the token `target`, until its block ends or
  /// it is set anew. What is not sure to be added is a hole.
  void add_later_statements(std::size_t target, Value& value) {
    const std::string_view name = source(target);
    std::size_t index = is_chained(value.end) ? read_added(value.end + 4, value.text) : value.end;
    std::size_t end = index + farthest_addition;
    bool ends_in_hole = false;
    for (int depth = 0; index < std::min(end, tokens_.size()) && depth >= 0; ++index) {
      depth += source(index) == "{" ? 1 : source(index) == "}" ? -1 : 0;
      if (language_.indents_blocks && depth == 0 && tokens_[index].starts_line &&
          indentation(index) < indentation(target) && is_among(source(index), "def class async")) {
        return;
      }
      if (source(index) != name) continue;
      const std::optional<std::size_t> operand = addition_at(index, name);
      if (operand && depth == 0 && is_sure_to_run(index, target)) {
        index = read_added(*operand, value.text) - 1;
        ends_in_hole = false;
      } else if (operand || source(index + 1) == "+" || is_pasted(index)) {
        if (!std::exchange(ends_in_hole, true)) add_open_end(value.text, tokens_[index].span.begin);
        index = operand.value_or(index + 1) - 1;
      } else if (is_among(source(index + 1), "= <-") && !is_among(source(index - 1), "( ,") &&
                 source(index + 2) != name) {
        return;
      } else {
        continue;
      }
      end = index + farthest_addition;
    }
  }

  /// As in R's `paste(query, "LIMIT 1")`.
  bool is_pasted(std::size_t index) const {
    const auto effect = index > 1 ? expressions_.effect_of(index - 2) : std::nullopt;
    return effect == Effect::joins || effect == Effect::joins_with_space;
  }

  static void add_open_end(EmbeddedText& text, std::uint32_t place) {
    text.add_foreign("\n", {place, place});
    text.add_hole("{}", {place, place});
    text.add_foreign("\n", {place, place});
  }

  void read_from(std::size_t index) {
    std::optional<Value> value = expressions_.read(index);
    if (!value || !value->has_string) return;
    const std::uint32_t start = tokens_[index].span.begin;
    const bool is_appended = index >= 4 && addition_at(index - 4, source(index - 4)) == index;
    const bool is_added = is_appended || (index >= 2 && source(index - 1) == "+=");
    const std::string_view written = part_of(text_, {start, tokens_[value->end - 1].span.end});
    if (written.size() < longest_glance && !may_hold_query(written) &&
        !contains(written, "PREFIX") && !contains(written, "prefix ")) {
      return;
    }
    const bool is_manual = language_.indents_blocks && index > 0 && source(index - 1) == ":" &&
                           tokens_[index].starts_line && value->end == index + 1 &&
                           !is_among(source(index + 1), ", }");
    if (is_added || (index >= 2 && is_among(source(index - 1), "= <-"))) {
      add_later_statements(index - (is_appended ? 4 : 2), *value);
    }
    FoundQuery query{.start = start, .keeper = is_manual ? Keeper::manual : Keeper::program};
    if (is_added) add_open_end(query.content, start);
    query.content.append(value->text);
    read_fields_if_format(query.content, true);
    if (looks_like_query(query.content)) {
      found_.push_back(std::move(query));
    } else {
      declares_prefixes_ |= is_prologue(query.content);
    }
  }

  std::string_view text_;
  const Language& language_;
  StringExpressions expressions_;
  const std::vector<CodeToken>& tokens_;
  FoundQueries found_;
  bool declares_prefixes_ = false;
  /// The texts that the program replaces somewhere.
  std::set<std::string> replaced_;
};

}  // namespace

FoundQueries find_in_program(std::string_view text, const Language& language) {
  return Finder(text, language).find();
}

}  // namespace sparqlens::sources
