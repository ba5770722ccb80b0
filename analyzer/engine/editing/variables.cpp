#include "analyzer/engine/editing/variables.h"

#include <algorithm>
#include <map>

#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"
#include "rules/support/partition.h"

namespace sparqlens::engine {

bool is_in_variable_name(char c) {
  return is_word_character(c) || static_cast<unsigned char>(c) >= 0x80U;
}

class Variables::Reader {
 public:
  Reader(std::string_view text, Variables& out) : text_(text), out_(out) {
    open_.push_back({add_scope(Scope::Kind::operation)});
  }

  void read() {
    Lexemes lexemes(text_);
    while (const auto lexeme = lexemes.next()) {
      if (lexeme->kind == Lexeme::Kind::word) {
        read_word(lexeme->span);
      } else if (lexeme->kind != Lexeme::Kind::comment) {
        take(lexemes.source(lexeme->span));
      }
    }
    for (const auto& [name, scope] : includes_) {
      const auto named = named_.find(name);
      if (named != named_.end()) out_.scopes_[named->second].parents.push_back(scope);
    }
  }

 private:
  struct Braces {
    std::size_t scope;
    /// They follow WITH.
    bool are_named = false;
    /// Between SELECT and its pattern, how deep in brackets.
    std::optional<int> select_depth;
  };

  std::size_t add_scope(Scope::Kind kind, std::vector<std::size_t> parents = {}) {
    out_.scopes_.push_back({kind, std::move(parents)});
    return out_.scopes_.size() - 1;
  }

  /// A word may be several tokens, as `?a-?b` and `SELECT?x` are.
  void read_word(Span word) {
    for (std::uint32_t at = word.begin; at < word.end;) {
      const std::uint32_t begin = at++;
      if (text_[begin] == '?' || text_[begin] == '$') {
        while (at < word.end && is_in_variable_name(text_[at])) ++at;
        take_variable({begin, at});
      } else if (text_[begin] != '.') {
        while (at < word.end && (!contains("?$", text_[at]) || text_[at - 1] == '\\')) ++at;
        take(text_.substr(begin, at - begin));
      }
    }
  }

  bool follows(std::string_view keyword) const { return same_ignoring_case(last_, keyword); }

  void take_variable(Span span) {
    const Braces& here = open_.back();
    const bool is_selected = here.select_depth == 0 || (here.select_depth == 1 && follows("AS"));
    last_ = part_of(text_, span);
    out_.places_.push_back({span, last_.substr(1), here.scope, is_selected});
  }

  void take(std::string_view token) {
    Braces& here = open_.back();
    if (token == "{") {
      open_braces();
    } else if (token == "}") {
      closed_ = here.scope;
      if (open_.size() > 1) open_.pop_back();
    } else if (token == ";" && open_.size() == 1 && !here.select_depth && parentheses_ == 0) {
      here.scope = add_scope(Scope::Kind::operation);
    } else if (token == "(" || token == ")") {
      const int step = token == "(" ? 1 : -1;
      if (here.select_depth) *here.select_depth += step;
      if (open_.size() == 1) parentheses_ += step;
    } else if (token == "*" && here.select_depth == 0) {
      out_.scopes_[here.scope].selects_all = true;
    } else if (same_ignoring_case(token, "SELECT") && follows("{")) {
      open_subquery(here);
    } else if (token.starts_with('%')) {
      if (follows("AS")) named_[token] = closed_;
      if (follows("INCLUDE")) includes_.emplace_back(token, here.scope);
    }
    last_ = token;
  }

  void open_braces() {
    Braces& outer = open_.back();
    if (outer.select_depth == 0) outer.select_depth.reset();
    const bool is_test = follows("MINUS") || follows("EXISTS");
    const std::size_t scope = is_test ? add_scope(Scope::Kind::test, {outer.scope}) : outer.scope;
    open_.push_back({scope, follows("WITH")});
  }

  void open_subquery(Braces& braces) {
    std::vector<std::size_t> parents;
    if (!braces.are_named) parents.push_back(braces.scope);
    braces.scope = add_scope(Scope::Kind::subquery, std::move(parents));
    braces.select_depth = 0;
  }

  std::string_view text_;
  Variables& out_;
  std::vector<Braces> open_;
  std::string_view last_;
  /// Outside all braces, where `;` in GROUP_CONCAT does not end an operation.
  int parentheses_ = 0;
  /// The scope of the braces that were closed last.
  std::size_t closed_ = 0;
  std::map<std::string_view, std::size_t> named_;
  std::vector<std::pair<std::string_view, std::size_t>> includes_;
};

Variables::Variables(std::string_view text) { Reader(text, *this).read(); }

std::optional<std::size_t> Variables::at(std::uint32_t offset) const {
  const auto begin_of = [](const Place& place) { return place.span.begin; };
  const auto next = std::ranges::upper_bound(places_, offset, {}, begin_of);
  if (next == places_.begin() || std::prev(next)->span.end < offset) return std::nullopt;
  return static_cast<std::size_t>(std::prev(next) - places_.begin());
}

std::vector<std::size_t> Variables::places_with(std::size_t place) const {
  return places_with(place, places_[place].name);
}

std::vector<std::size_t> Variables::places_with(std::size_t place, std::string_view name) const {
  std::vector<std::size_t> named;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    if (i == place || places_[i].name == name) named.push_back(i);
  }
  rules::Partition same(scopes_.size());
  const auto root = [&](std::size_t scope) { return same.root(static_cast<VarId>(scope)); };
  const auto join_parents = [&](std::size_t scope) {
    for (const std::size_t parent : scopes_[scope].parents) same.unite(root(parent), root(scope));
  };
  for (std::size_t scope = 0; scope < scopes_.size(); ++scope) {
    if (scopes_[scope].selects_all) join_parents(scope);
  }
  for (const std::size_t i : named) {
    if (places_[i].is_selected) join_parents(places_[i].scope);
  }
  std::vector<bool> has_name(scopes_.size());
  for (const std::size_t i : named) has_name[root(places_[i].scope)] = true;
  // Parents come first, so a test that has joined its own passes the name on.
  for (std::size_t scope = 0; scope < scopes_.size(); ++scope) {
    if (scopes_[scope].kind != Scope::Kind::test) continue;
    if (has_name[root(scopes_[scope].parents.front())]) join_parents(scope);
  }
  const VarId wanted = root(places_[place].scope);
  std::erase_if(named, [&](std::size_t i) { return root(places_[i].scope) != wanted; });
  return named;
}

}  // namespace sparqlens::engine
