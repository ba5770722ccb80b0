#include "analyzer/engine/on_data.h"

#include <algorithm>
#include <utility>

#include "analyzer/data/knowledge.h"

namespace sparqlens::engine {
namespace {

using analysis::Verdict;

/// The text is read again, so that its terms are those of the data.
Verdict evaluate(std::string_view text, const analysis::DataQuestion& question,
                 syntax::ParseOptions parsing) {
  Verdict verdict = Verdict::unknown(grounds::may_fit);
  const auto run = [&](const std::shared_ptr<TermPool>& terms, const Dataset& data) {
    parsing.terms = terms;
    const syntax::Parsed parsed = syntax::parse(text, parsing);
    if (parsed.status != syntax::ParseStatus::query) return;
    verdict = analysis::run_on_data(
        {*parsed.queries.front(), question.knowledge, question.default_graph, question.options},
        data);
  };
  question.knowledge.with_data(question.default_graph, run);
  return verdict;
}

/// What a pattern or a section puts in may give the query rows all the same.
void drop_proofs(analysis::Fit& fit) {
  for (analysis::MatchedTerm& term : fit.terms) term.is_fatal = false;
  fit.misfits.clear();
}

}  // namespace

analysis::DataQuestion question_about(const Query& query, const Settings& settings) {
  return {query, *settings.data,
          settings.default_graph.value_or(data::usual_default_graph(query.dialect)),
          settings.analysis};
}

void hold_against_data(Workpiece& piece, std::string_view text, const Settings& settings,
                       std::optional<rules::Holes> holes) {
  if (!settings.data || piece.parsed.status != syntax::ParseStatus::query) return;
  const Query& query = *piece.parsed.queries.front();
  analysis::Analysis& found = piece.analyses.front();
  const analysis::DataQuestion question = question_about(query, settings);
  analysis::Fit fit{settings.data.get()};
  Verdict verdict = analysis::hold_against_profile(question, found, fit);
  if (holes > rules::Holes::conditions) {
    drop_proofs(fit);
    verdict = Verdict::unknown(grounds::depends_on_holes);
  } else if (!verdict.is_known()) {
    Verdict by_shapes = analysis::hold_against_shapes(question, found, fit);
    if (by_shapes.is_known()) verdict = std::move(by_shapes);
  }
  if (const auto empty = found.satisfiable.proof())
    verdict = Verdict::proved(Answer::no, empty->therefore(grounds::unsatisfiable));
  if (settings.data->has_data()) {
    const bool is_open = holes || std::ranges::any_of(query.variables, &Variable::is_prebound);
    // The data has the last word, as where it does not conform to its shapes.
    const bool is_settled = verdict.is_known() && &verdict.ground() != &grounds::shapes;
    Verdict run = is_settled ? verdict
                  : is_open  ? Verdict::unknown(grounds::depends_on_holes)
                             : evaluate(text, question, settings.parse);
    if (run.answer() == Answer::yes) fit.shape_misfits.clear();
    if (run.is_known() || !verdict.is_known()) verdict = std::move(run);
  }
  found.on_data = std::move(verdict);
  found.fit = std::make_shared<const analysis::Fit>(std::move(fit));
}

}  // namespace sparqlens::engine
