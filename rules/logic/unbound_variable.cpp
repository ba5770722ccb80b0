#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "analyzer/text/characters.h"
#include "analyzer/text/spelling.h"
#include "rules/support/context.h"
#include "rules/support/unbound_cause.h"

namespace sparqlens::rules {
namespace {

/// Past this many findings, no spelling is guessed: each guess looks at every variable.
constexpr std::size_t most_guesses = 50;
/// How many of a variable's binders are asked why they are out of reach.
constexpr std::size_t most_binders = 8;

using Cause = UnboundCause;

struct Diagnosis {
  Cause cause = Cause::nowhere;
  const Binder* binder = nullptr;
};

/// `x` for the names that Wikidata's label service fills: xLabel, xAltLabel and xDescription.
std::string_view label_stem(std::string_view name) {
  for (const std::string_view suffix : {"AltLabel", "Label", "Description"}) {
    if (name.ends_with(suffix)) return name.substr(0, name.size() - suffix.size());
  }
  return {};
}

/// `x` for `xlabel` and `xLABEL`.
std::string_view miscased_label_stem(std::string_view name) {
  constexpr std::string_view suffix = "label";
  const bool is_miscased = lowered(name).ends_with(suffix) && label_stem(name).empty();
  return is_miscased ? name.substr(0, name.size() - suffix.size()) : std::string_view();
}

bool is_named_for_nothing(std::string name) {
  std::erase(name, '_');
  name = lowered(name);
  constexpr std::string_view names[] = {"",    "undef", "undefined", "unbound", "null",
                                        "nil", "none",  "nothing",   "empty",   "novalue"};
  return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

class Finder {
 public:
  explicit Finder(Context& context) : context_(context), scopes_(context.scopes) {
    for (const Binder& binder : scopes_.binders()) {
      // A hole may bind anything in its scope, but is not where the author binds a name.
      const bool is_hole = binder.span == binder.pattern->span && context.touches_hole(binder.span);
      if (!binder.passes_on && !is_hole && context.is_written(binder.var)) {
        binders_[name(binder.var)].push_back(&binder);
      }
    }
  }

  void add(const Read& read) {
    const Diagnosis diagnosis = diagnose(read);
    if (is_harmless(read, diagnosis)) return;
    Group& group = groups_[{name(read.var), diagnosis.cause}];
    if (group.reads.empty()) group.diagnosis = diagnosis;
    group.reads.push_back(&read);
  }

  void report_all() {
    for (auto& [key, group] : groups_) report(group);
  }

 private:
  /// The reads of one variable that fail for one cause.
  struct Group {
    Diagnosis diagnosis;
    std::vector<const Read*> reads;
  };

  std::string_view name(VarId var) const { return context_.query.variables[var].name; }

  std::span<const Binder* const> binders_named(std::string_view wanted) const {
    const auto found = binders_.find(wanted);
    if (found == binders_.end()) return {};
    return std::span(found->second).first(std::min(found->second.size(), most_binders));
  }

  Diagnosis diagnose(const Read& read) const {
    Diagnosis best;
    for (const Binder* binder : binders_named(name(read.var))) {
      const Cause cause = cause_of(scopes_, read, *binder);
      if (cause < best.cause) best = {cause, binder};
    }
    return best;
  }

  bool is_harmless(const Read& read, const Diagnosis& diagnosis) const {
    if (read.kind == Read::Kind::label_entity) {
      return label_may_be_bound(read, diagnosis.cause);
    }

    return diagnosis.binder != nullptr ? only_asks_for_labels(*read.pattern) : is_deliberate(read);
  }

  /// `{ SELECT ?x ?xLabel { SERVICE wikibase:label {} } }`, into which that engine passes ?x.
  bool only_asks_for_labels(const Pattern& reader) const {
    const auto* project = reader.as<Project>();
    const auto* labels = project != nullptr ? project->input->as<Labels>() : nullptr;
    return labels != nullptr && scopes_.binders_in(*labels->input).empty();
  }

  /// The real label service runs last wherever it stands, so only a hidden entity is out of reach.
  bool label_may_be_bound(const Read& read, Cause cause) const {
    const bool is_hidden = cause == Cause::inside_subquery || cause == Cause::inside_minus ||
                           cause == Cause::inside_exists || cause == Cause::nowhere;
    const std::span<const Binder* const> binders = binders_named(name(read.label->var));
    return !is_hidden || binders_named(name(read.var)).size() == most_binders ||
           std::any_of(binders.begin(), binders.end(),
                       [&](const Binder* binder) { return binder->span != read.label->span; });
  }

  /// SPARQL has no UNDEF in expressions, so people write `IF(test, value, ?nothing)`.
  bool is_deliberate(const Read& read) const {
    if (read.kind != Read::Kind::expression) return false;
    const bool is_branch = read.parent != nullptr && read.parent->op == Op::if_then_else &&
                           read.parent->args[0].span != read.span;
    const bool is_value = read.parent == nullptr ? read.pattern->as<Extend>() != nullptr
                                                 : read.parent->op == Op::coalesce;
    if (!is_branch && !is_value) return false;
    return is_named_for_nothing(std::string(name(read.var))) ||
           (is_branch && label_stem(name(read.var)).empty() && !guess(read));
  }

  std::optional<Speller::Guess> guess(const Read& read) const {
    if (++guesses_ > most_guesses) return std::nullopt;
    Speller speller(name(read.var));
    for (VarId var = 0; var < context_.query.variables.size(); ++var) {
      if (!binders_.contains(name(var)) || label_stem(name(var)) == name(read.var)) continue;
      if (scopes_.sees(read, var) && !is_selected_beside(read, name(var)))
        speller.consider(name(var));
    }
    return speller.best();
  }

  bool is_selected_beside(const Read& read, std::string_view other) const {
    const auto* project = read.pattern->as<Project>();
    return project != nullptr &&
           std::any_of(project->variables.begin(), project->variables.end(),
                       [&](const VarUse& use) { return name(use.var) == other; });
  }

  /// Nothing binds it or a name like it, and it is only shown, or is a key to group or order by.
  bool is_empty_column(const Group& group) const {
    const auto is_shown = [](const Read* read) { return read->kind == Read::Kind::projection; };
    const auto is_harmless = [&](const Read* read) {
      return is_shown(read) || (read->kind == Read::Kind::expression && read->parent == nullptr &&
                                (read->pattern->as<OrderBy>() != nullptr || is_key(*read)));
    };
    const std::string_view own = name(group.reads.front()->var);
    if (binders_.contains(own) || binders_.contains(label_stem(own)) ||
        binders_.contains(miscased_label_stem(own)) || own.ends_with("WHERE") ||
        std::ranges::none_of(group.reads, is_shown) ||
        !std::ranges::all_of(group.reads, is_harmless)) {
      return false;
    }
    if (++guesses_ > most_guesses) return true;
    Speller speller(own);
    for (const auto& [other, binders] : binders_) speller.consider(other);
    return !speller.best();
  }

  static bool is_key(const Read& read) {
    const auto* grouping = read.pattern->as<sparqlens::Group>();
    return grouping != nullptr && std::ranges::any_of(grouping->keys, [&](const GroupKey& key) {
             return key.expression.span == read.span;
           });
  }

  void report(Group& group) {
    // A place that names the variable says more than the label that implies it.
    std::stable_sort(group.reads.begin(), group.reads.end(), [](const Read* a, const Read* b) {
      return std::pair(a->kind == Read::Kind::label_entity, a->span) <
             std::pair(b->kind == Read::Kind::label_entity, b->span);
    });
    const Read& first = *group.reads.front();
    const std::string variable = context_.name(first.var);
    const auto fill = [&](std::string_view form) {
      return fmt::format(fmt::runtime(form), variable);
    };
    if (context_.options.runs(empty_column) && is_empty_column(group)) {
      context_.report(empty_column, first.span, fill("the column {0} is always empty"),
                      fill("no pattern, BIND or VALUES binds {0}; bind it or remove it"));
      return;
    }
    const UnboundWording wording = wording_of(group.diagnosis.cause, first);
    Diagnostic& finding =
        context_.report(unbound_variable, first.span, fill(wording.message), fill(wording.help));
    if (group.diagnosis.binder != nullptr) {
      finding.related.push_back({group.diagnosis.binder->span, fill(wording.binder)});
      if (group.diagnosis.cause == Cause::outside_braces &&
          group.diagnosis.binder->pattern->as<Values>() != nullptr) {
        finding.help =
            "VALUES is joined with this group's result, not passed into it; move the VALUES to the "
            "start of these braces";
      }
    } else if (!explain_label(first, finding)) {
      suggest_spelling(first, finding);
    }
    if (first.kind == Read::Kind::label_entity) {
      finding.message = fmt::format("{} stays empty, because {}", context_.name(first.label->var),
                                    finding.message);
    }
    Span last = first.span;
    for (const Read* read : group.reads) {
      if (std::exchange(last, read->span) == read->span) continue;
      finding.related.push_back({read->span, "also read here"});
      context_.blame(unbound_variable, read->span);
    }
  }

  bool explain_label(const Read& read, Diagnostic& finding) const {
    const std::string_view stem = label_stem(name(read.var));
    if (stem.empty() || !binders_.contains(stem)) return false;
    const std::vector<Remark>& remarks = context_.query.remarks;
    const auto service = std::find_if(remarks.begin(), remarks.end(), [](const Remark& remark) {
      return remark.kind == Remark::Kind::label_service;
    });
    const std::string_view suffix = name(read.var).substr(stem.size());
    const std::string triple = fmt::format("?{} {} {}", stem,
                                           suffix == "Label"      ? "rdfs:label"
                                           : suffix == "AltLabel" ? "skos:altLabel"
                                                                  : "schema:description",
                                           context_.name(read.var));
    if (service != remarks.end()) {
      finding.help = fmt::format(
          "unasked, the label service binds only the labels that its SELECT lists as they are, "
          "and only while it names none itself; add `{}` inside the service",
          triple);
      finding.related.push_back({service->span, "the label service"});
    } else if (const auto near = guess(read); near && near->certain) {
      return false;
    } else {
      finding.help = fmt::format(
          "bind it with `{}`; on Wikidata, `SERVICE wikibase:label {{ ... }}` does that too",
          triple);
    }
    return true;
  }

  void suggest_spelling(const Read& first, Diagnostic& finding) const {
    constexpr std::string_view keyword = "WHERE";
    if (first.kind == Read::Kind::projection && name(first.var).ends_with(keyword)) {
      finding.help = "a space is missing before WHERE";
      return;
    }
    const std::string_view stem = miscased_label_stem(name(first.var));
    const auto& remarks = context_.query.remarks;
    if (binders_.contains(stem) &&
        std::ranges::find(remarks, Remark::Kind::label_service, &Remark::kind) != remarks.end()) {
      finding.help = fmt::format("did you mean ?{}Label? The label service minds the case", stem);
      return;
    }
    const std::optional<Speller::Guess> near = guess(first);
    if (!near) {
      if (context_.options.surroundings.advises_on_parameters) return;
      if (context_.source(first.span).starts_with('$') || name(first.var).starts_with('_') ||
          (context_.options.preset != Preset::none && first.kind == Read::Kind::expression)) {
        finding.help += ", or name it with --prebound if your program binds it";
      }
      return;
    }
    finding.help = fmt::format("did you mean ?{}?", near->word);
    const Binder& binder = *binders_named(near->word).front();
    finding.related.push_back({binder.span, fmt::format("?{} is bound here", near->word)});
    if (near->certain || std::ranges::is_permutation(name(first.var), near->word))
      finding.fix = renaming(name(first.var), near->word);
  }

  /// Nothing where the new name would be selected twice.
  std::optional<Fix> renaming(std::string_view from, std::string_view to) const {
    Fix fix{fmt::format("Change ?{} to ?{}", from, to)};
    std::vector<Span> spans;
    for (const Read& read : scopes_.reads()) {
      if (name(read.var) != from) continue;
      if (is_selected_beside(read, to)) return {};
      const Span span{read.span.begin + 1,
                      read.span.begin + 1 + static_cast<std::uint32_t>(from.size())};
      if (context_.source(span) != from) return {};
      spans.push_back(span);
    }
    std::sort(spans.begin(), spans.end());
    spans.erase(std::unique(spans.begin(), spans.end()), spans.end());
    for (const Span span : spans) fix.edits.push_back({span, std::string(to)});
    return fix;
  }

  Context& context_;
  const Scopes& scopes_;
  /// By name, since a subquery's hidden variables have ids of their own.
  std::unordered_map<std::string_view, std::vector<const Binder*>> binders_;
  std::map<std::pair<std::string_view, Cause>, Group> groups_;
  mutable std::size_t guesses_ = 0;
};

void check_unbound_variable(Context& context) {
  std::optional<Finder> finder;
  for (const Read& read : context.scopes.reads()) {
    if (context.scopes.sees(read, read.var) || !context.is_written(read.var)) continue;
    if (context.scopes.place(*read.pattern).in_vendor_service) continue;
    if (!finder) finder.emplace(context);
    finder->add(read);
  }
  if (finder) finder->report_all();
}

}  // namespace

const Rule unbound_variable{
    .name = "unbound-variable",
    .severity = Severity::warning,
    .summary = "A variable is read or selected where it is never bound.",
    .explanation = R"(SPARQL does not reject such a variable. Its column stays empty, a BIND that
reads it binds nothing, and a FILTER that reads it drops every row. The message names the cause:

- **Spelling.** Nothing binds the name, and a similar one is in scope.
- **Scope.** Groups, UNION branches and subqueries are evaluated on their own, and do not see the
  variables around them. Only EXISTS and a filter directly inside OPTIONAL do. MINUS, EXISTS,
  GROUP BY and a subquery's SELECT hide variables.
- **Order.** BIND sees only what stands before it, though some engines reorder it. GROUP BY does not
  see the aliases of SELECT.
- **Labels.** Unasked, Wikidata's label service binds `?xLabel` only if SELECT lists it as it is.

The idiom `IF(test, value, ?nothing)` is left alone. If your program binds a variable before it
runs the query, name it with `--prebound` or in `sparqlens.toml`. The parameters of grlc and Tarql,
and a `$name` that is tested with BOUND, are known as such. In source code, a variable that nothing
binds is reported only if it is most likely a misspelling.)",
    .firing = "SELECT ?book ?pagse { ?book :pages ?pages }",
    .quiet = "SELECT ?book ?pages { ?book :pages ?pages }",
    .check_query = check_unbound_variable,
    .is_cause = true,
    .tolerates = Holes::sections,
    .points_at = PointsAt::variable,
};

}  // namespace sparqlens::rules
