#include "analyzer/engine/filled_query.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyzer/engine/holes/parameters.h"
#include "analyzer/engine/holes/template_analysis.h"
#include "analyzer/engine/on_data.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"
#include "rules/support/lint.h"
#include "rules/support/rule.h"

namespace sparqlens::engine {
namespace {

using rules::Diagnostic;
using sources::Keeper;

/// Prefixes that name different namespaces in different projects.
constexpr std::string_view ambiguous_prefixes = "dc ex geo schema";

/// Adds a clause or, after a question, a sentence.
void add_advice(std::string& help, std::string_view condition) {
  help += help.empty() ? "if " : help.ends_with('?') ? " If " : "; if ";
  help.append(condition) += ", list it under `prebound` in sparqlens.toml";
}

class Examiner {
 public:
  Examiner(const FilledQuery& filled, Settings settings)
      : filled_(filled),
        settings_(std::move(settings)),
        holes_(holes_of(filled.stand_ins, filled.has_sections)),
        has_holes_(!filled.stand_ins.empty() || filled.has_sections) {
    for (const sources::StandIn& each : filled.stand_ins) {
      settings_.lint.surroundings.holes.push_back(each.span);
    }
  }

  Workpiece run() {
    Workpiece result{.parsed = parse(), .stand_ins = filled_.stand_ins};
    if (!result.parsed.queries.empty()) result.as_parsed = result.parsed.queries.front();
    for (syntax::SyntaxError& error : result.parsed.errors) {
      if (error.is_in_values && part_of(filled_.text, error.span).starts_with('?'))
        add_advice(error.help, "the program puts values in its place");
    }
    // SHACL says which variables it binds.
    const Conventions conventions{
        filled_.is_for_tarql,
        settings_.lint.preset != rules::Preset::none && filled_.found.prebound.empty()};
    for (QueryPtr& query : result.parsed.queries) {
      if (!filled_.found.optional.empty()) query = with_optional(filled_.found.optional, *query);
      find_parameters(*query, filled_.text, filled_.found, conventions, parameters_);
    }
    std::vector<Diagnostic> slips = find_slips(result.parsed);
    result.analyses.reserve(result.parsed.queries.size());
    for (QueryPtr& query : result.parsed.queries) result.analyses.push_back(analyse(query));
    const bool is_open = has_holes_ || !parameters_.names.empty();
    hold_against_data(result, filled_.text, settings_,
                      is_open ? std::optional(holes_) : std::nullopt);

    result.lint(filled_.text, settings_);
    std::vector<Diagnostic>& findings = result.diagnostics;
    std::erase_if(findings, [&](const Diagnostic& finding) { return !holds(finding); });
    std::ranges::move(slips, std::back_inserter(findings));
    std::ranges::stable_sort(findings, {}, [](const Diagnostic& each) { return each.span.begin; });
    for (Diagnostic& finding : findings) reword(finding);
    return result;
  }

 private:
  bool takes_any_prefix() const {
    return filled_.found.takes_any_prefix || contains(lowered(filled_.left_out), "prefix") ||
           std::ranges::find(filled_.stand_ins, sources::Role::prologue, &sources::StandIn::role) !=
               filled_.stand_ins.end();
  }

  /// Whether a hole stands in the last BASE, or in the prologue after it.
  bool leaves_base_open() const {
    if (filled_.stand_ins.empty()) return false;
    std::optional<Span> base;
    for (Tokens tokens(filled_.text); !tokens.at_end();) {
      if (tokens.take().is("base")) base = tokens.peek().span;
    }
    return base && std::ranges::any_of(filled_.stand_ins, [&](const sources::StandIn& each) {
             return each.span.overlaps(*base) ||
                    (each.role == sources::Role::prologue && each.span.begin > base->begin);
           });
  }

  syntax::Parsed parse() {
    std::vector<Prefix>& prefixes = settings_.parse.prefixes;
    if (filled_.is_for_tarql) {
      prefixes.push_back({"tarql", "http://tarql.github.io/tarql#"});
      prefixes.push_back({"apf", "http://jena.apache.org/ARQ/property#"});
    }
    settings_.parse.ignores_base = leaves_base_open();
    std::ranges::move(grlc_parameters(filled_.text), std::back_inserter(settings_.parse.prebound));
    syntax::Parsed parsed = syntax::parse(filled_.text, settings_.parse);
    // The parser reports only so many errors at once.
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds && supply_prefixes(parsed.errors); ++round) {
      parsed = syntax::parse(filled_.text, settings_.parse);
    }
    return parsed;
  }

  bool supply_prefixes(const std::vector<syntax::SyntaxError>& errors) {
    bool supplied = false;
    for (const syntax::SyntaxError& error : errors) {
      if (error.kind != syntax::SyntaxError::Kind::undeclared_prefix) continue;
      const std::string_view written = part_of(filled_.text, error.span);
      const std::string name(written.substr(0, written.find(':')));
      if (!takes_any_prefix() && sources::find_marker(name).empty()) continue;
      const bool is_known =
          error.known_prefix && !name.empty() && !is_among(name, ambiguous_prefixes);
      settings_.parse.prefixes.push_back(
          is_known
              ? *error.known_prefix
              : Prefix{name, "urn:" + sources::marker_of(0).append(":").append(name).append(":")});
      has_holes_ |= !is_known;
      supplied = true;
    }
    return supplied;
  }

  std::string_view name_at(Span span) const {
    return part_of(filled_.text, span).substr(span.empty() ? 0 : 1);
  }

  /// What `unbound-variable` says of the doubtful parameters, before they become holes.
  std::vector<Diagnostic> find_slips(const syntax::Parsed& parsed) const {
    if (parameters_.doubtful.empty() || holes_ >= rules::Holes::patterns) return {};
    std::vector<analysis::Analysis> undecided(parsed.queries.size());
    for (std::size_t i = 0; i < undecided.size(); ++i) {
      undecided[i].facts = analysis::Facts(*parsed.queries[i], settings_.analysis.logic);
    }
    rules::LintOptions options = settings_.lint;
    options.surroundings.advises_on_parameters = true;
    std::vector<Diagnostic> slips = rules::lint(filled_.text, parsed, undecided, options);
    std::erase_if(slips, [&](const Diagnostic& finding) {
      return finding.rule != rules::unbound_variable.name ||
             !parameters_.doubtful.contains(name_at(finding.span));
    });
    for (Diagnostic& slip : slips) {
      slip.number = 0;
      if (parameters_.sort_keys.contains(name_at(slip.span))) slip.edition = rules::Edition::second;
      slip.severity =
          std::min(slip.severity, parameters_.doubtful.find(name_at(slip.span))->second);
      add_advice(slip.help, "the program binds it");
    }
    return slips;
  }

  /// Puts the query that the lint must see in place of this one.
  analysis::Analysis analyse(QueryPtr& query) {
    if (!has_holes_ && parameters_.names.empty())
      return analysis::analyse(*query, settings_.analysis);
    TemplateAnalysis found = analyse_template(*with_holes_for(parameters_, *query), filled_.text,
                                              filled_.stand_ins, settings_.analysis, holes_);
    query = std::move(found.query);
    holes_ = found.holes;
    return std::move(found.analysis);
  }

  bool is_in_stand_in(Span span) const {
    return std::ranges::any_of(
        filled_.stand_ins, [&](const sources::StandIn& each) { return each.span.contains(span); });
  }

  bool holds(const Diagnostic& finding) const {
    const rules::Rule& rule = *rules::find_rule(finding.rule);
    if (holes_ > rule.tolerates) return false;
    const std::string_view source = part_of(filled_.text, finding.span);
    if (rule.points_at == rules::PointsAt::variable) {
      const std::string_view name = name_at(finding.span);
      if (parameters_.names.contains(name) || (!name.empty() && contains(filled_.left_out, name))) {
        return false;
      }
    }
    if (filled_.stand_ins.empty() || rule.points_at == rules::PointsAt::clause) return true;
    const bool is_one_term =
        Tokens(source).peek().text == source || rule.points_at == rules::PointsAt::literal;
    return !is_in_stand_in(finding.span) && (rule.points_at == rules::PointsAt::prefix ||
                                             !is_one_term || sources::find_marker(source).empty());
  }

  void reword(Diagnostic& finding) const {
    const Keeper keeper = filled_.found.keeper;
    if (finding.rule == rules::undeclared_prefix.name &&
        (keeper == Keeper::program || keeper == Keeper::data)) {
      finding.help += " if the program or the endpoint declares it";
    }

    if (filled_.stand_ins.empty()) return;
    const auto rewrite = [&](std::string& text) {
      text = sources::as_written(std::move(text), filled_.stand_ins);
    };
    rewrite(finding.message);
    rewrite(finding.help);
    for (rules::Related& related : finding.related) rewrite(related.message);
    if (finding.fix && std::ranges::any_of(finding.fix->edits, [](const rules::Edit& edit) {
          return !sources::find_marker(edit.replacement).empty();
        })) {
      finding.fix.reset();
    }
  }

  const FilledQuery& filled_;
  Settings settings_;
  rules::Holes holes_;
  bool has_holes_;
  Parameters parameters_;
};

}  // namespace

Workpiece examine_filled(const FilledQuery& filled, Settings settings) {
  return Examiner(filled, std::move(settings)).run();
}

}  // namespace sparqlens::engine
