#include "analyzer/engine/editing/rename.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

#include "analyzer/engine/editing/outside_uses.h"
#include "analyzer/engine/editing/variables.h"
#include "analyzer/text/characters.h"

namespace sparqlens::engine {
namespace {

[[noreturn]] void refuse(const std::string& message) { throw std::invalid_argument(message); }

std::optional<std::size_t> named_place(const Variables& variables, const Cursor& cursor) {
  const std::optional<std::size_t> place = variables.at(cursor.offset);
  return place && !variables.places()[*place].name.empty() ? place : std::nullopt;
}

Span name_of(const Variables::Place& place) { return {place.span.begin + 1, place.span.end}; }

/// The new names by place.
using Names = std::map<std::size_t, std::string>;

constexpr std::string_view label_suffixes[] = {"Label", "AltLabel", "Description"};

/// The label service fills a variable by its name, unless a triple pattern binds it.
void check_is_no_label(const Variables& variables, std::size_t place, std::string_view text) {
  for (const std::size_t each : variables.places_with(place)) {
    const std::string_view before = trimmed(text.substr(0, variables.places()[each].span.begin));
    const std::string_view word = before.substr(before.find_last_of(" \t\r\n") + 1);
    if (contains(word, ':') && !contains(word, '(')) return;
  }
  const std::string_view name = variables.places()[place].name;
  for (const std::string_view suffix : label_suffixes) {
    if (name.size() <= suffix.size() || !name.ends_with(suffix)) continue;
    const std::string_view entity = name.substr(0, name.size() - suffix.size());
    if (variables.places_with(place, entity).size() < 2) continue;
    refuse(fmt::format("the label service binds ?{} by its name; rename ?{}", name, entity));
  }
}

void add_labels(const Variables& variables, std::string_view from, std::string_view to,
                Names& names) {
  const Names entities = names;
  for (const std::string_view suffix : label_suffixes) {
    const std::string label = fmt::format("{}{}", from, suffix);
    for (const auto& [entity, name] : entities) {
      for (const std::size_t place : variables.places_with(entity, label)) {
        if (place != entity) names.emplace(place, fmt::format("{}{}", to, suffix));
      }
    }
  }
}

void check_capture(const Variables& before, const Names& names) {
  Variables after = before;
  for (const auto& [place, name] : names) after.rename(place, name);
  for (const auto& [place, name] : names) {
    if (after.places_with(place) != before.places_with(place)) {
      refuse(fmt::format("?{} is another variable here already", name));
    }
  }
}

}  // namespace

std::vector<Span> occurrences_at(const Cursor& cursor) {
  const Variables variables(cursor.text);
  std::vector<Span> spans;
  const std::optional<std::size_t> place = named_place(variables, cursor);
  if (!place) return spans;
  for (const std::size_t each : variables.places_with(*place)) {
    spans.push_back(cursor.query->in_file(variables.places()[each].span));
  }
  return spans;
}

std::optional<Span> name_at(const Cursor& cursor) {
  const Variables variables(cursor.text);
  const std::optional<std::size_t> place = named_place(variables, cursor);
  if (!place) return std::nullopt;
  return cursor.query->in_file(name_of(variables.places()[*place]));
}

std::vector<rules::Edit> renaming(const Document& document, const Cursor& cursor,
                                  std::string_view name) {
  const Variables variables(cursor.text);
  const std::optional<std::size_t> place = named_place(variables, cursor);
  if (!place) refuse("only a variable can be renamed");
  if (name.starts_with('?') || name.starts_with('$')) name.remove_prefix(1);
  if (name.empty() || !std::ranges::all_of(name, is_in_variable_name)) {
    refuse("the name of a variable has only letters, digits and `_`");
  }
  const std::string_view old_name = variables.places()[*place].name;
  Names names;
  for (const std::size_t each : variables.places_with(*place)) names.emplace(each, name);
  if (contains(cursor.text, "wikibase:label") ||
      contains(cursor.text, "wikiba.se/ontology#label")) {
    check_is_no_label(variables, *place, cursor.text);
    add_labels(variables, old_name, name, names);
  }
  check_capture(variables, names);
  std::set<std::string_view> changed;
  for (const auto& [each, text] : names) changed.insert({variables.places()[each].name, text});
  for (const std::string_view each : changed) {
    if (const auto use = outside_use(document, cursor, each))
      refuse(fmt::format("?{} {}", each, *use));
  }
  std::vector<rules::Edit> edits;
  edits.reserve(names.size());
  for (const auto& [each, text] : names) {
    auto edit = cursor.query->edit_in_file({name_of(variables.places()[each]), text});
    if (!edit) refuse("a part of this variable's name is filled in by the program");
    edits.push_back(std::move(*edit));
  }
  return edits;
}

}  // namespace sparqlens::engine
