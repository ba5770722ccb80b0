#include "analyzer/engine/holes/parameters.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"
#include "analyzer/sources/templates/stand_in.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"
#include "analyzer/text/tokens.h"
#include "rules/support/scopes.h"

namespace sparqlens::engine {
namespace {

using rules::Read;
using sources::Keeper;

bool is_table(Term iri) {
  const std::string name = lowered(iri.text().substr(0, iri.text().find('#')));
  return name.ends_with(".csv") || name.ends_with(".tsv");
}

/// A CONSTRUCT that matches no data has its input from elsewhere.
bool reads_a_table(const Query& query) {
  bool matches = false, binds = false;
  walk(query, [&](const Pattern& pattern) {
    const auto* bgp = pattern.as<Bgp>();
    matches |= pattern.as<Path>() != nullptr || pattern.as<Values>() != nullptr ||
               (bgp != nullptr && !std::ranges::all_of(bgp->triples, &TriplePattern::magic));
    if (const auto* extend = pattern.as<Extend>()) {
      walk(extend->expression, [&](const Expr& part) { binds |= part.op == Op::variable; });
    }
  });
  return std::ranges::any_of(query.from, is_table) ||
         (query.form == Form::construct && binds && !matches);
}

bool has_grlc_header(std::string_view text) {
  return text.starts_with("#+") || contains(text, "\n#+");
}

/// What the rows of a projection or of the label service come from, below an ORDER BY.
PatternPtr* rows_under(Pattern& pattern) {
  if (auto* labels = std::get_if<Labels>(&pattern.node)) return &labels->input;
  PatternPtr& input = std::get<Project>(pattern.node).input;
  auto* order = std::get_if<OrderBy>(&input->node);
  return order != nullptr ? &order->input : &input;
}

bool is_guarded(const Read& read) {
  return read.parent != nullptr &&
         (read.parent->op == Op::bound || read.parent->op == Op::coalesce);
}

/// Nobody binds a parameter for that: a constant sorts nothing.
bool is_only_sorted_by(const rules::Scopes& scopes, VarId var) {
  return std::ranges::all_of(scopes.reads(), [&](const Read& read) {
    return read.var != var || (read.parent == nullptr && read.pattern->as<OrderBy>() != nullptr &&
                               read.kind == Read::Kind::expression);
  });
}

/// A parameter is often named after the variable that it is compared with, or is its stem.
bool looks_like_slip(const Query& query, const Read& read,
                     const std::set<std::string_view>& bound) {
  const std::string_view name = query.variables[read.var].name;
  constexpr std::string_view label = "Label";
  if (name.ends_with(label) && bound.contains(name.substr(0, name.size() - label.size()))) {
    return read.kind == Read::Kind::projection;
  }
  Speller speller(name);
  for (const std::string_view other : bound) speller.consider(other);
  const std::optional<Speller::Guess> guess = speller.best();
  if (!guess || (guess->word.starts_with(name) && !guess->certain)) return false;
  bool is_beside = false;
  if (read.parent != nullptr) {
    walk(*read.parent, [&](const Expr& part) {
      is_beside |= part.op == Op::variable && query.variables[part.var].name == guess->word;
    });
  }
  return !is_beside;
}

}  // namespace

bool mentions_tarql(std::string_view text, std::string_view path) {
  const auto mentions = [](std::string_view where) {
    return contains(where, "tarql") || contains(where, "Tarql") || contains(where, "TARQL");
  };
  return mentions(text) || mentions(path.substr(path.rfind('/') + 1)) || contains(text, "?ROWNUM");
}

std::vector<std::string> grlc_parameters(std::string_view text) {
  if (!has_grlc_header(text)) return {};
  std::set<std::string_view> names, bound;
  Token last;
  for (Tokens tokens(text); !tokens.at_end();) {
    const Token token = tokens.take();
    // One that begins with two underscores may be left out.
    if (token.text.starts_with("?_") && !token.text.starts_with("?__") && token.text.size() > 2)
      (last.is("as values") ? bound : names).insert(token.text.substr(1));
    last = token;
  }
  std::erase_if(names, [&](std::string_view name) { return bound.contains(name); });
  return {names.begin(), names.end()};
}

void find_parameters(const Query& query, std::string_view text, const sources::FoundQuery& found,
                     Conventions conventions, Parameters& parameters) {
  const rules::Scopes scopes(query);
  std::set<std::string_view> bound;
  for (const rules::Binder& binder : scopes.binders()) {
    if (!binder.passes_on) bound.insert(query.variables[binder.var].name);
  }
  const bool has_columns = conventions.is_for_tarql || reads_a_table(query);
  const bool is_for_grlc = has_grlc_header(text);
  const bool takes_any = found.takes_arguments || found.keeper == Keeper::program;
  // A query that writes some variables with `$` sets them apart from the rest.
  const bool may_set_apart =
      (takes_any || found.keeper != Keeper::own_place) && contains(text, '?');
  for (const Read& read : scopes.reads()) {
    const Variable& variable = query.variables[read.var];
    if (variable.origin != Variable::Origin::written || scopes.sees(read, read.var)) continue;
    const std::string& name = variable.name;
    const bool is_free = !bound.contains(name);
    const bool has_dollar = text.substr(read.span.begin).starts_with('$');
    const bool is_grlc_name = name.starts_with('_') && name.size() > 1;
    if (read.kind == Read::Kind::label_entity && !is_grlc_name) continue;
    if ((is_grlc_name && (is_for_grlc || is_free)) ||
        (is_free && (has_columns || (has_dollar && (may_set_apart || is_guarded(read)))))) {
      parameters.names.insert(name);
      parameters.doubtful.erase(name);
    } else if (is_free && takes_any) {
      const bool is_new = parameters.names.insert(name).second;
      if (is_new && looks_like_slip(query, read, bound))
        parameters.doubtful.emplace(name, rules::Severity::error);
      if (is_new && !parameters.doubtful.contains(name) && is_only_sorted_by(scopes, read.var)) {
        parameters.doubtful.emplace(name, rules::Severity::error);
        parameters.sort_keys.insert(name);
      }
    } else if (is_free && has_dollar && conventions.trusts_dollar && contains(text, '?') &&
               !looks_like_slip(query, read, bound)) {
      if (parameters.names.insert(name).second)
        parameters.doubtful.emplace(name, rules::Severity::note);
    }
  }
}

QueryPtr with_holes_for(const Parameters& parameters, const Query& query) {
  const auto stand_in = [&](VarId var) {
    return query.terms->iri(sources::parameter_iri(query.variables[var].name));
  };
  std::set<Span> places;
  std::multimap<std::uint32_t, VarUse> passed_on;
  const rules::Scopes scopes(query);
  for (const Read& read : scopes.reads()) {
    if (parameters.names.contains(query.variables[read.var].name) && !scopes.sees(read, read.var)) {
      places.insert(read.span);
      if (read.kind == Read::Kind::projection || read.kind == Read::Kind::label_entity)
        passed_on.emplace(read.pattern->id, VarUse{read.var, {read.span.begin, read.span.begin}});
    }
  }
  QueryDraft copy = query;
  walk_expressions(*copy.root, [&](Expr& expression) {
    const Expr& read = expression.op == Op::bound ? expression.args[0] : expression;
    if (read.op != Op::variable || places.erase(read.span) == 0) return;
    // BOUND is a hole of its own, since the parameter may be left out.
    expression.term = expression.op == Op::bound
                          ? query.terms->iri(std::string(stand_in(read.var).text()) + ":bound")
                          : stand_in(read.var);
    expression.op = Op::constant;
    expression.args.clear();
  });
  const auto put = [&](Slot& slot) {
    if (slot.is_variable() && places.contains(slot.span)) slot.term = stand_in(slot.var);
  };
  for (TriplePattern& triple : copy.construct_template) {
    for (Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) put(*slot);
  }
  std::ranges::for_each(copy.described, put);
  walk(*copy.root, [&](Pattern& pattern) {
    for (auto [at, end] = passed_on.equal_range(pattern.id); at != end; ++at) {
      const VarUse use = at->second;
      PatternPtr& rows = *rows_under(pattern);
      Extend binding{std::move(rows),
                     use,
                     {.id = copy.expression_count++, .span = use.span, .term = stand_in(use.var)}};
      rows = std::make_unique<Pattern>(Pattern{std::move(binding), use.span, copy.pattern_count++});
    }
  });
  return Query::seal(std::move(copy));
}

QueryPtr with_optional(const std::vector<std::string>& names, const Query& query) {
  QueryDraft copy = query;
  walk_expressions(*copy.root, [&](Expr& test) {
    if (test.op != Op::bound ||
        std::ranges::count(names, query.variables[test.args[0].var].name) == 0)
      return;
    test.op = Op::extension;
    test.term = query.terms->iri("urn:sparqlens:bound");
  });
  return Query::seal(std::move(copy));
}

}  // namespace sparqlens::engine
