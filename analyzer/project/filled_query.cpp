#include "analyzer/project/filled_query.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analyzer/project/holes/parameters.h"
#include "analyzer/project/holes/verdicts.h"
#include "analyzer/project/passes.h"
#include "analyzer/sources/tokens.h"
#include "analyzer/text/characters.h"
#include "rules/support/rule.h"

namespace sparqlens::project {
namespace {

using rules::Diagnostic;
using sources::Keeper;
using sources::part_of;

/// Prefixes that name different namespaces in different projects.
constexpr std::string_view ambiguous_prefixes = "dc ex geo schema";

bool is_about_variable(const Diagnostic& finding) {
  return finding.rule == rules::unbound_variable.name || finding.rule == rules::empty_column.name;
}

class Examiner {
 public:
  Examiner(const FilledQuery& filled, Settings settings)
      : filled_(filled),
        settings_(std::move(settings)),
        reach_(reach_of(filled.stand_ins, filled.has_sections)),
        has_holes_(!filled.stand_ins.empty() || filled.has_sections) {
    for (const sources::StandIn& each : filled.stand_ins) {
      settings_.lint.surroundings.holes.push_back(each.span);
    }
  }

  Examination run() {
    Examination result = parse();
    // SHACL says which variables it binds.
    const Conventions conventions{
        filled_.is_for_tarql,
        settings_.lint.preset != rules::Preset::none && filled_.found.prebound.empty()};
    for (Query& query : result.parsed.queries) {
      make_optional(filled_.found.optional, query);
      find_parameters(query, filled_.text, filled_.found, conventions, parameters_);
    }
    std::vector<Diagnostic> slips = find_slips(result.parsed);
    result.analyses.reserve(result.parsed.queries.size());
    for (Query& query : result.parsed.queries) result.analyses.push_back(analyse(query));

    std::vector<Diagnostic>& findings = result.diagnostics;
    findings = rules::lint(filled_.text, result.parsed, result.analyses, settings_.lint);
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

  Examination parse() {
    std::vector<Prefix>& prefixes = settings_.parse.prefixes;
    if (filled_.is_for_tarql) {
      prefixes.push_back({"tarql", "http://tarql.github.io/tarql#"});
      prefixes.push_back({"apf", "http://jena.apache.org/ARQ/property#"});
    }
    Examination result = parse_only(filled_.text, settings_.parse);
    // The parser reports only so many errors at once.
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds && supply_prefixes(result.parsed.errors); ++round) {
      result = parse_only(filled_.text, settings_.parse);
    }
    return result;
  }

  bool supply_prefixes(const std::vector<syntax::SyntaxError>& errors) {
    bool supplied = false;
    for (const syntax::SyntaxError& error : errors) {
      if (error.kind != syntax::SyntaxError::Kind::undeclared_prefix) continue;
      const std::string_view written = part_of(filled_.text, error.span);
      const std::string name(written.substr(0, written.find(':')));
      if (!takes_any_prefix() && sources::find_marker(name).empty()) continue;
      const bool is_known =
          error.known_prefix && !name.empty() && !sources::is_among(name, ambiguous_prefixes);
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
    if (parameters_.doubtful.empty() || reach_ >= Reach::patterns) return {};
    std::vector<analysis::Analysis> undecided(parsed.queries.size());
    for (std::size_t i = 0; i < undecided.size(); ++i) {
      undecided[i].facts = analysis::Facts(parsed.queries[i], settings_.analysis.logic);
    }
    std::vector<Diagnostic> slips = rules::lint(filled_.text, parsed, undecided, settings_.lint);
    std::erase_if(slips, [&](const Diagnostic& finding) {
      return finding.rule != rules::unbound_variable.name ||
             !parameters_.doubtful.contains(name_at(finding.span));
    });
    for (Diagnostic& slip : slips) {
      slip.number = 0;
      slip.severity =
          std::min(slip.severity, parameters_.doubtful.find(name_at(slip.span))->second);
      if (contains(slip.help, "prebound")) continue;
      slip.help += slip.help.ends_with('?') ? " If" : "; if";
      slip.help += " the program binds it, list it under `prebound` in sparqlens.toml";
    }
    return slips;
  }

  analysis::Analysis analyse(Query& query) {
    if (!has_holes_ && parameters_.names.empty())
      return analysis::analyse(query, settings_.analysis);
    make_holes_of(parameters_, query);
    return analyse_template(query, filled_.stand_ins, settings_.analysis, reach_);
  }

  bool is_in_stand_in(Span span) const {
    return std::ranges::any_of(
        filled_.stand_ins, [&](const sources::StandIn& each) { return each.span.contains(span); });
  }

  bool holds(const Diagnostic& finding) const {
    if (!holds_despite(reach_, finding.rule)) return false;
    const std::string_view source = part_of(filled_.text, finding.span);
    if (is_about_variable(finding)) {
      const std::string_view name = name_at(finding.span);
      if (parameters_.names.contains(name) || (!name.empty() && contains(filled_.left_out, name))) {
        return false;
      }
    }
    if (filled_.stand_ins.empty() || may_point_at_hole(finding.rule)) return true;
    const bool is_one_term = sources::Tokens(source).peek().text == source ||
                             finding.rule == rules::ill_typed_literal.name;
    return !is_in_stand_in(finding.span) && (finding.rule == rules::undeclared_prefix.name ||
                                             !is_one_term || sources::find_marker(source).empty());
  }

  void reword(Diagnostic& finding) const {
    const Keeper keeper = filled_.found.keeper;
    if (finding.rule == rules::undeclared_prefix.name &&
        (keeper == Keeper::program || keeper == Keeper::data)) {
      finding.help += " if the program or the endpoint declares it";
    }
    if (finding.rule == rules::syntax_error.name && contains(finding.message, "UNDEF") &&
        part_of(filled_.text, finding.span).starts_with('?') &&
        !contains(finding.help, "prebound")) {
      finding.help += finding.help.empty() ? "" : "; ";
      finding.help +=
          "if the program puts values in its place, list it under `prebound` in sparqlens.toml";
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
  Reach reach_;
  bool has_holes_;
  Parameters parameters_;
};

}  // namespace

Examination examine_filled(const FilledQuery& filled, Settings settings) {
  return Examiner(filled, std::move(settings)).run();
}

}  // namespace sparqlens::project
