#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "analyzer/sources/hosts/hosts.h"
#include "analyzer/sources/programs/additions.h"
#include "analyzer/sources/programs/command_word.h"
#include "analyzer/sources/programs/query_builder.h"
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
constexpr std::string_view declaring_names =
    "initNs bind namespace_manager setNamespace AddNamespace";
/// A longer expression is not searched for a keyword first, as each call within it would be again.
constexpr std::size_t longest_glance = 2000;
constexpr std::size_t most_replaced_texts = 100;

/// Not a keyword or a variable, which a program may replace too.
bool looks_like_placeholder(std::string_view text) {
  return text.size() > 2 && !has_space(text) && !contains("?$", text[0]) && !contains(text, ':') &&
         std::ranges::any_of(text, is_letter) &&
         (std::ranges::none_of(text, is_lower) || !is_letter(text[0])) &&
         !is_among(text, "select ask construct describe where distinct limit insert delete");
}

void mark_as_holes(EmbeddedText& content, std::string_view old) {
  const std::string& text = content.text();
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

/// Makes a query of `{ SELECT ... }`, with a hole for all that the text around it may add.
bool complete_subquery(FoundQuery& part) {
  const std::string& text = part.content.text();
  const std::size_t select = text.find_first_not_of("{ \t\r\n");
  if (!trimmed(text).starts_with('{') || select == npos ||
      !is_among(first_word(std::string_view(text).substr(select)), "select") ||
      std::ranges::count(text, '{') != std::ranges::count(text, '}') ||
      !looks_like_query(part.content.slice(span_of(select, text.size())))) {
    return false;
  }
  const Span end = part.content.in_host(span_of(text.size(), text.size()));
  EmbeddedText whole;
  whole.add_foreign("SELECT * {", {part.start, part.start});
  whole.append(part.content);
  add_open_end(whole, end.end);
  whole.add_foreign("}", end);
  part.content = std::move(whole);
  part.edition = rules::Edition::second;
  part.takes_any_prefix = true;
  return true;
}

class Finder {
 public:
  Finder(std::string_view text, const Language& language)
      : text_(text), language_(language), program_(text, language), tokens_(program_.tokens()) {}

  FoundQueries find() {
    for (std::size_t index = 0; index < tokens_.size(); ++index) {
      note_name(index);
      if (!program_.is_used(index) && begins_expression(index) && !read_built(index))
        read_from(index);
    }
    const bool takes_any_prefix = declares_prefixes_ || all_lack_prefixes(found_);
    for (FoundQuery& query : found_) {
      const auto name = names_.find(query.start);
      query.is_part = name != names_.end() && inserted_.contains(name->second);
      query.takes_any_prefix |= takes_any_prefix || query.is_part || query.keeper == Keeper::manual;
      for (const std::string& old : replaced_) {
        if (!contains(query.content.text(), old)) continue;
        if (looks_like_placeholder(old)) {
          mark_as_holes(query.content, old);
        } else {
          query.replaced_words.push_back(old);
        }
      }
    }
    std::ranges::stable_sort(found_, {}, &FoundQuery::start);
    return std::move(found_);
  }

 private:
  std::string_view source(std::size_t index) const { return program_.source(index); }

  bool is_string(std::size_t index) const {
    return index < tokens_.size() && tokens_[index].kind == Kind::string;
  }

  bool begins_expression(std::size_t index) const {
    if (index == 0 || tokens_[index].starts_line || is_string(index)) return true;
    if (tokens_[index].kind == Kind::word) return !program_.is_selecting(index - 1);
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
    if (is_string(index + 2) && program_.effect_of(index) == Effect::replaces &&
        replaced_.size() < most_replaced_texts) {
      const std::string old = program_.string_at(index + 2).text();
      if (old.size() > 2 && !has_space(old)) replaced_.insert(old);
    }
  }

  /// The variables that go into a text of SPARQL: a query among them is a part of a larger one.
  void note_inserted(const EmbeddedText& text) {
    const std::vector<Span> holes = text.holes();
    if (holes.empty()) return;
    const std::string plain = text.without_holes(' ');
    if (!resembles_query(plain)) return;
    for (const Span hole : holes) inserted_.emplace(trimmed(part_of(text.text(), hole), "$#{} "));
  }

  bool read_built(std::size_t index) {
    if (!language_.has(Language::query_builder)) return false;
    std::optional<EmbeddedText> text = read_built_query(program_, index);
    if (!text) return false;
    // The library declares the prefixes of the terms that are put in.
    found_.push_back({.content = std::move(*text),
                      .start = tokens_[index].span.begin,
                      .keeper = Keeper::program,
                      .edition = rules::Edition::second,
                      .takes_any_prefix = true});
    return true;
  }

  bool is_docstring(std::size_t index, const Value& value) const {
    return language_.has(Language::docstrings) && index > 0 && source(index - 1) == ":" &&
           tokens_[index].starts_line && value.end == index + 1 &&
           !is_among(source(index + 1), ", }");
  }

  bool is_worth_following(std::size_t index, const Value& value) const {
    const std::string_view written =
        part_of(text_, {tokens_[index].span.begin, tokens_[value.end - 1].span.end});
    const auto may_open_query = [](std::string_view text) {
      return may_hold_query(text) || contains(text, "PREFIX") || contains(text, "prefix ");
    };
    return written.size() >= longest_glance || may_open_query(written) ||
           may_open_query(value.text.text());
  }

  /// What a program looks for in a text is no query of its own, unless it is a whole one.
  bool is_sought_piece(std::size_t index, std::string_view text) const {
    return index > 1 && source(index - 1) == "(" &&
           (program_.effect_of(index - 2) == Effect::replaces ||
            is_among(source(index - 2), "contains includes startsWith indexOf split assertIn")) &&
           !looks_finished(text, {});
  }

  void read_from(std::size_t index) {
    const std::optional<Target> target = target_of(program_, index);
    const bool is_added = target && target->is_added_to;
    std::optional<Value> value = is_added ? program_.read_added(index) : program_.read(index);
    if (!value || !value->has_string) return;
    note_inserted(value->text);
    if (!is_worth_following(index, *value) || is_sought_piece(index, value->text.text())) return;
    FoundQuery query{.start = tokens_[index].span.begin,
                     .keeper = is_docstring(index, *value) ? Keeper::manual : Keeper::program,
                     .edition = tokens_[index].edition};
    if (target) query.edition_of_findings = add_later_statements(program_, *target, *value);
    if (language_.has(Language::command_words)) read_as_command_word(value->text);
    if (is_added) add_open_end(query.content, query.start);
    query.content.append(value->text);
    read_fields_if_format(query.content, true);
    if (recognise(query) || complete_subquery(query)) {
      if (target) names_.emplace(query.start, trimmed(source(target->name), "$"));
      found_.push_back(std::move(query));
    } else {
      declares_prefixes_ |= is_prologue(query.content);
    }
  }

  std::string_view text_;
  const Language& language_;
  StringExpressions program_;
  const std::vector<CodeToken>& tokens_;
  FoundQueries found_;
  bool declares_prefixes_ = false;
  /// The texts that the program replaces somewhere.
  std::set<std::string> replaced_;
  /// The variable that holds each query, by where the query starts.
  std::map<std::uint32_t, std::string> names_;
  std::set<std::string> inserted_;
};

}  // namespace

FoundQueries find_in_program(std::string_view text, const Language& language) {
  return Finder(text, language).find();
}

}  // namespace sparqlens::sources
