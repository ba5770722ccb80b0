#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "rules/context.h"
#include "rules/spelling.h"

namespace sparqlens::rules {
namespace {

/// Past this many findings, no spelling is guessed: each guess looks at every variable.
constexpr std::size_t most_guesses = 50;
/// How many of a variable's binders are asked why they are out of reach.
constexpr std::size_t most_binders = 8;

/// Why a binder is out of reach, from the likeliest cause to the least likely.
enum class Cause : std::uint8_t {
  later,
  outside_braces,
  grouped_away,
  inside_subquery,
  outside_subquery,
  inside_minus,
  inside_exists,
  other_branch,
  nowhere,
};

struct Diagnosis {
  Cause cause = Cause::nowhere;
  const Binder* binder = nullptr;
};

struct Wording {
  std::string_view message, help, binder;
};

/// `{0}` is the variable.
Wording wording_of(Cause cause, const Pattern& reader) {
  switch (cause) {
    case Cause::later:
      return {"{0} is not bound yet: it is bound only later",
              reader.as<LeftJoin>() != nullptr
                  ? "a filter in OPTIONAL sees only that clause and what stands before it; move "
                    "the OPTIONAL below the pattern that binds {0}"
                  : "BIND and AS see only what stands before them in their own braces; move this "
                    "below the place that binds {0}",
              "{0} is bound here, too late"};
    case Cause::outside_braces:
      return {"{0} is not bound here: it is bound outside these braces",
              "a group is evaluated on its own, before it is joined; move this out to the group "
              "that binds {0}, or bind {0} in here too",
              "{0} is bound here, out of scope"};
    case Cause::grouped_away:
      return {"{0} is not bound after grouping",
              "add {0} to GROUP BY, or read it through an aggregate such as MIN({0})",
              "{0} is bound here, before grouping"};
    case Cause::inside_subquery:
      return {"{0} is not bound here: the subquery that binds it does not select it",
              "add {0} to the subquery's SELECT", "{0} is bound here, inside the subquery"};
    case Cause::outside_subquery:
      return {"{0} is not bound here: it is bound outside this subquery",
              "a subquery is evaluated first and sees nothing around it; bind {0} inside it, or "
              "read {0} outside",
              "{0} is bound here, out of scope"};
    case Cause::inside_minus:
      return {"{0} is not bound here: it is bound only inside MINUS",
              "MINUS removes rows and binds nothing; bind {0} with a pattern or an OPTIONAL",
              "{0} is bound here, inside MINUS"};
    case Cause::inside_exists:
      return {"{0} is not bound here: it is bound only inside EXISTS",
              "EXISTS tests rows and binds nothing; bind {0} with a pattern or an OPTIONAL",
              "{0} is bound here, inside EXISTS"};
    case Cause::other_branch:
      return {"{0} is not bound here: it is bound only in another UNION branch",
              "each branch is evaluated on its own; bind {0} in this one too",
              "{0} is bound here, in another branch"};
    case Cause::nowhere: break;
  }
  return {"{0} is never bound", "no pattern, BIND or VALUES binds {0}; bind it or remove it", ""};
}

/// `x` for the names that Wikidata's label service fills: xLabel, xAltLabel and xDescription.
std::string_view label_stem(std::string_view name) {
  for (const std::string_view suffix : {"AltLabel", "Label", "Description"}) {
    if (name.ends_with(suffix)) return name.substr(0, name.size() - suffix.size());
  }
  return {};
}

bool is_named_for_nothing(std::string name) {
  std::erase(name, '_');
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  constexpr std::string_view names[] = {"",    "undef", "undefined", "unbound", "null",
                                        "nil", "none",  "nothing",   "empty",   "novalue"};
  return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

class Finder {
 public:
  explicit Finder(Context& context) : context_(context), scopes_(context.scopes) {
    for (const Binder& binder : scopes_.binders()) {
      if (!binder.passes_on && context.is_written(binder.var)) {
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
      const Cause cause = cause_of(read, *binder);
      if (cause < best.cause) best = {cause, binder};
    }
    return best;
  }

  /// Climbs from the binder to the pattern that holds the read too.
  Cause cause_of(const Read& read, const Binder& binder) const {
    const Pattern& reader = *read.pattern;
    const bool in_template = read.kind == Read::Kind::construct_template;
    const Pattern* at = binder.pattern;
    while (in_template || !scopes_.contains(*at, reader)) {
      const Scopes::Place& place = scopes_.place(*at);
      if (place.parent == nullptr) break;
      const Pattern& parent = *place.parent;
      if (place.tested == &parent) return Cause::inside_exists;
      if (place.walls != scopes_.place(parent).walls) {
        if (parent.as<Minus>() != nullptr) return Cause::inside_minus;
        const bool passes =
            scopes_.binds(parent, binder.var) || (&parent == &reader && !in_template);
        if (!passes && parent.as<Project>() != nullptr) return Cause::inside_subquery;
        if (!passes && shares_query(parent, reader)) return Cause::grouped_away;
      }
      at = &parent;
    }
    if (at->as<Union>() != nullptr) return Cause::other_branch;
    if (binder.var != read.var || !shares_query(*at, reader)) return Cause::outside_subquery;
    const bool reads_in_order = reader.as<Extend>() != nullptr || reader.as<LeftJoin>() != nullptr;
    return reads_in_order && read.span < binder.span ? Cause::later : Cause::outside_braces;
  }

  const Pattern* select_around(const Pattern& pattern) const {
    const Pattern* at = &pattern;
    while (at != nullptr && at->as<Project>() == nullptr) at = scopes_.place(*at).parent;
    return at;
  }

  bool shares_query(const Pattern& a, const Pattern& b) const {
    return select_around(a) == select_around(b);
  }

  bool is_harmless(const Read& read, const Diagnosis& diagnosis) const {
    if (read.kind == Read::Kind::label_entity) {
      return diagnosis.binder != nullptr || label_is_bound_otherwise(read);
    }
    // Engines differ on whether the row that EXISTS tests reaches into a subquery.
    if (diagnosis.binder != nullptr && scopes_.inherits(*read.pattern, diagnosis.binder->var)) {
      return true;
    }
    return diagnosis.cause == Cause::nowhere && is_deliberate(read);
  }

  bool label_is_bound_otherwise(const Read& read) const {
    for (const LabelBinding& binding : read.pattern->as<Labels>()->bindings) {
      if (binding.entity.span != read.span) continue;
      for (const Binder* binder : binders_named(name(binding.label.var))) {
        if (binder->span != binding.label.span) return true;
      }
    }
    return false;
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
      if (binders_.contains(name(var)) && scopes_.sees(read, var)) speller.consider(name(var));
    }
    return speller.best();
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
    const Wording wording = wording_of(group.diagnosis.cause, *first.pattern);
    Diagnostic& finding =
        context_.report(unbound_variable, first.span, fill(wording.message), fill(wording.help));
    if (group.diagnosis.binder != nullptr) {
      finding.related.push_back({group.diagnosis.binder->span, fill(wording.binder)});
    } else if (!explain_label(first, finding)) {
      suggest_spelling(first, finding);
    }
    if (first.kind == Read::Kind::label_entity) {
      finding.message = fmt::format("there is no label to fetch: {} is never bound", variable);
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
    const std::optional<Speller::Guess> near = guess(first);
    if (!near) return;
    finding.help = fmt::format("did you mean ?{}?", near->word);
    const Binder& binder = *binders_named(near->word).front();
    finding.related.push_back({binder.span, fmt::format("?{} is bound here", near->word)});
    if (near->certain) finding.fix = renaming(name(first.var), near->word);
  }

  /// Nothing where the new name would be selected twice.
  std::optional<Fix> renaming(std::string_view from, std::string_view to) const {
    Fix fix{fmt::format("Change ?{} to ?{}", from, to)};
    std::vector<Span> spans;
    for (const Read& read : scopes_.reads()) {
      if (name(read.var) != from) continue;
      if (const auto* project = read.pattern->as<Project>()) {
        const auto is_new = [&](const VarUse& use) { return name(use.var) == to; };
        if (std::any_of(project->variables.begin(), project->variables.end(), is_new)) return {};
      }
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

void check(Context& context) {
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
- **Order.** BIND sees only what stands before it.
- **Labels.** Unasked, Wikidata's label service binds `?xLabel` only if SELECT lists it as it is.

The idiom `IF(test, value, ?nothing)` is left alone. If your program binds a variable before it
runs the query, name it with `--prebound` or in `sparqlens.toml`.)",
    .firing = "SELECT ?book ?pagse { ?book :pages ?pages }",
    .quiet = "SELECT ?book ?pages { ?book :pages ?pages }",
    .check_query = check,
    .is_cause = true,
};

}  // namespace sparqlens::rules
