#include "analyzer/syntax/lower/select/clauses.h"

#include <fmt/core.h>

#include "analyzer/syntax/lower/expressions.h"

namespace sparqlens::syntax {

namespace {

/// An entry of GROUP BY, read like one of SELECT.
SelectItem read_key(const Node& key) {
  return key.is(Symbol::VAR) ? SelectItem{&key, &key} : read_select_item(key);
}

const Node* either(const Node& parent, Symbol first, Symbol second) {
  const Node* found = parent.find(first);
  return found != nullptr ? found : parent.find(second);
}

class ClauseReader {
 public:
  ClauseReader(Context& context, const Node& query)
      : context_(context),
        findings_(context.findings),
        query_(query),
        in_scope_(context),
        clauses_{.modifiers = *query.find(Symbol::Modifiers)} {}

  Clauses read() {
    clauses_.select = query_.find(Symbol::SelectClause);
    clauses_.star = (clauses_.select != nullptr ? *clauses_.select : query_).find(Symbol::STAR);
    clauses_.where = query_.find(Symbol::Group);
    clauses_.values = either(clauses_.modifiers, Symbol::Values, Symbol::Bindings);
    read_items();
    read_keys();
    if (clauses_.select != nullptr && clauses_.star != nullptr && !clauses_.keys.empty())
      show_keys();
    find_reused_names();
    move_columns_to_keys();
    if (const Node* order = clauses_.modifiers.find(Symbol::OrderClause))
      allow_commas(*order, "a comma in ORDER BY");
    return std::move(clauses_);
  }

 private:
  void allow_commas(const Node& clause, std::string_view construct) {
    if (const Node* comma = clause.find(Symbol::COMMA)) {
      findings_.require(Extension::virtuoso_grammar, comma->span, construct, "remove the commas");
    }
  }

  void read_items() {
    if (clauses_.star != nullptr) {
      if (clauses_.where != nullptr) in_scope_.add(*clauses_.where);
      if (clauses_.values != nullptr) in_scope_.add(*clauses_.values);
      for (const Node* token : in_scope_.tokens()) clauses_.items.push_back({clauses_.star, token});
      return;
    }
    if (clauses_.select != nullptr) allow_commas(*clauses_.select, "a comma in SELECT");
    for (const Node& part : clauses_.select != nullptr ? *clauses_.select : query_) {
      if (part.is(Symbol::VAR)) clauses_.items.push_back({&part, &part});
      if (!part.is(Symbol::SelectItem)) continue;
      clauses_.items.push_back(read_select_item(part));
      check_form(clauses_.items.back());
    }
  }

  void check_form(const SelectItem& item) {
    const Node& written = item.whole->inner();
    if (written.is(Symbol::VAR) ||
        (written.is(Symbol::Bracketed) && written.find(Symbol::Alias) != nullptr)) {
      return;
    }
    if (item.alias != nullptr) {
      findings_.require(Extension::virtuoso_grammar, written.span, "AS outside brackets",
                        "write `(expression AS ?name)`");
    } else if (item.name() != nullptr) {
      findings_.require(Extension::unnamed_column, written.span, "a variable in brackets",
                        "remove the brackets");
    } else {
      findings_.require(Extension::unnamed_column, written.span, "an expression without a name",
                        "write `(expression AS ?name)`");
    }
  }

  void read_keys() {
    const Node* clause = clauses_.modifiers.find(Symbol::GroupClause);
    if (clause == nullptr) return;
    allow_commas(*clause, "a comma in GROUP BY");
    for (const Node& part : *clause) {
      if (part.is(Symbol::VAR) || part.is(Symbol::Constraint))
        clauses_.keys.push_back(read_key(part));
    }
  }

  /// For Jena, `*` after grouping stands for the keys.
  void show_keys() {
    if (!findings_.accept(Extension::star_with_grouping, clauses_.star->span,
                          "`SELECT *` with GROUP BY"))
      return;
    clauses_.items.clear();
    for (const SelectItem& key : clauses_.keys) {
      if (key.name() != nullptr) clauses_.items.push_back({clauses_.star, key.name()});
    }
    clauses_.star = nullptr;
  }

  /// Finds the names after AS that have a meaning already.
  void find_reused_names() {
    const auto has_alias = [](const SelectItem& item) { return item.alias != nullptr; };
    if (std::ranges::none_of(clauses_.items, has_alias) &&
        std::ranges::none_of(clauses_.keys, has_alias))
      return;
    if (clauses_.where != nullptr) in_scope_.add(*clauses_.where);
    for (const SelectItem& key : clauses_.keys) {
      // SPARQL 1.1 does not say that a key is in scope where the pattern lacks it.
      if (key.alias == nullptr && key.name() != nullptr &&
          context_.query.version == Version::sparql12 &&
          !findings_.takes(Extension::reused_variable))
        in_scope_.add(*key.name());
      if (key.alias == nullptr) continue;
      if (in_scope_.contains(key.alias->name())) clauses_.reused.insert(key.alias->name());
      in_scope_.add(*key.alias);
    }
    for (const SelectItem& item : clauses_.items) {
      if (item.alias == nullptr) {
        if (item.name() != nullptr) in_scope_.add(*item.name());
      } else if (!clauses_.aliases.insert(item.alias->name()).second) {
        findings_.error(item.alias->span,
                        fmt::format("SELECT names two columns {}", item.alias->text),
                        "choose another name");
      } else if (in_scope_.contains(item.alias->name())) {
        reuse(item);
      }
    }
  }

  void reuse(const SelectItem& item) {
    const Node& alias = *item.alias;
    clauses_.reused.insert(alias.name());
    constexpr std::string_view construct = "AS with a variable that is already in use";
    if (findings_.accept(Extension::reused_variable, alias.span, construct)) return;
    const bool is_hidden = is_hidden_by_grouping(alias.name());
    if (is_hidden && (is_free_after_grouping(item) ||
                      findings_.accept(Extension::reused_after_grouping, alias.span, construct)))
      return;
    findings_.error(
        alias.span, fmt::format("AS cannot set {}, which the query already uses", alias.text),
        is_hidden ? "choose another name; only SPARQL 1.2 frees a name that GROUP BY has hidden"
                  : "choose another name");
  }

  bool is_hidden_by_grouping(std::string_view name) const {
    const auto shows = [&](const SelectItem& item) {
      return item.name() != nullptr && item.name()->name() == name;
    };
    findings_.spend(query_.span, clauses_.keys.size() + clauses_.items.size());
    return !clauses_.keys.empty() && std::ranges::none_of(clauses_.keys, shows) &&
           std::ranges::count_if(clauses_.items, shows) == 1;
  }

  /// SPARQL 1.1 is not clear on it, and engines refuse `(SAMPLE(?x) AS ?x)`.
  bool is_free_after_grouping(const SelectItem& item) const {
    if (context_.query.version == Version::sparql12) return true;
    return !context_.options.version && !item.value->mentions(item.alias->name());
  }

  /// Virtuoso lets GROUP BY name a column, or repeat its expression. Where the standard would
  /// refuse that column, it becomes the key.
  void move_columns_to_keys() {
    if (clauses_.keys.empty() || clauses_.aliases.empty()) return;
    NameSet key_names;
    for (const SelectItem& key : clauses_.keys) {
      if (key.name() != nullptr) key_names.insert(key.name()->name());
    }
    for (SelectItem& column : clauses_.items) {
      if (column.alias == nullptr || !reads_other_than(key_names, column)) continue;
      findings_.spend(column.whole->span, clauses_.keys.size() * column.value->size);
      const auto key = std::ranges::find_if(clauses_.keys, [&](const SelectItem& each) {
        return each.alias == nullptr && is_meant_by(each, column);
      });
      if (key == clauses_.keys.end() ||
          !findings_.accept(Extension::virtuoso_grammar, key->whole->span,
                            "GROUP BY a column of SELECT")) {
        continue;
      }
      clauses_.aliases.erase(column.alias->name());
      *key = std::exchange(column, {column.whole, column.alias});
    }
  }

  bool is_meant_by(const SelectItem& key, const SelectItem& item) const {
    if (clauses_.reused.contains(item.alias->name())) return false;
    if (key.value->is(Symbol::VAR)) return key.value->name() == item.alias->name();
    return key.value->size == item.value->size &&
           canonical_text(*key.value) == canonical_text(*item.value);
  }

  bool reads_other_than(const NameSet& keys, const SelectItem& item) const {
    bool reads = false;
    for (const Node& part : item.value->subtree()) {
      if (part.is(Symbol::Aggregate) || part.is(Symbol::Exists)) return false;
      if (!part.is(Symbol::VAR)) continue;
      if (clauses_.aliases.contains(part.name())) return false;
      reads |= !keys.contains(part.name());
    }
    return reads;
  }

  const Context& context_;
  Findings& findings_;
  const Node& query_;
  InScope in_scope_;
  Clauses clauses_;
};

}  // namespace

Clauses read_clauses(Context& context, const Node& query) {
  return ClauseReader(context, query).read();
}

}  // namespace sparqlens::syntax
