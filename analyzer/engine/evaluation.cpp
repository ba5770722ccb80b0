#include "analyzer/engine/evaluation.h"

#include <algorithm>

#include "analyzer/data/knowledge.h"
#include "analyzer/data/profiler.h"
#include "analyzer/engine/passes.h"
#include "analyzer/platform/threads.h"
#include "analyzer/web/link_graph.h"
#include "analyzer/web/web_file.h"

namespace sparqlens::engine {

namespace {

web::Knowledge knowledge_of(const Query& query, analysis::Options options) {
  options.completeness = false;
  const analysis::Analysis found = analysis::analyse(query, options);
  const bool monotonic = found.monotonic.answer() == Answer::yes;
  return {.monotonic = monotonic,
          .constant = found.under(Semantics::full_web).value() == Class::finite,
          .single_row = monotonic && found.nontrivially_satisfiable.answer() == Answer::no};
}

std::vector<Term> iris_of(const std::vector<std::string>& texts, TermPool& terms) {
  std::vector<Term> iris;
  iris.reserve(texts.size());
  for (const std::string& text : texts) iris.push_back(terms.iri(text));
  return iris;
}

web::Criterion constant_criterion(const Itinerary& itinerary, TermPool& terms) {
  web::Criterion by_iri = web::follow_iris(iris_of(itinerary.followed_iris, terms));
  if (!itinerary.followed_triples) return by_iri;
  return (itinerary.needs_both ? web::both : web::either)(
      std::move(by_iri), web::follow_triples(read_quads(terms, *itinerary.followed_triples)));
}

}  // namespace

Evaluation::Evaluation(std::string_view text, const Settings& settings, bool as_analysed)
    : analysis_(settings.analysis),
      options_{.logic = analysis_.logic, .whole_result = as_analysed, .plain_graphs = as_analysed} {
  platform::run_with_stack([&] {
    const syntax::Parsed parsed = syntax::parse(text, settings.parse);
    status_ = status_of(parsed.status);
    if (status_ != Status::ok) return;
    query_ = parsed.queries.front();
    web_ = std::make_unique<web::NumbersWeb>(*query_->terms);
  });
}

// A tree is taken apart as deep as it is.
Evaluation::~Evaluation() {
  web_.reset();
  platform::run_with_stack([&] { query_.reset(); });
}

std::string Evaluation::uncomputed() const {
  const auto part = std::ranges::find(query_->opaque, false, &OpaquePart::is_evaluated);
  return part != query_->opaque.end() ? part->construct : "";
}

Heading Evaluation::heading() const { return heading_of(*query_); }

void Evaluation::add_data(const RdfText& data) { data_.add(read_quads(*query_->terms, data)); }

void Evaluation::store_data(data::Inference inference, data::DefaultGraph graph) {
  const bool infers = inference == data::Inference::rdfs;
  if (!infers && graph == data::DefaultGraph::own) return;
  const data::Hierarchy hierarchy(infers ? data::profile_of(data_.quads()).axioms
                                         : std::set<data::Axiom>());
  data_ = data::as_stored(data_.quads(), infers ? &hierarchy : nullptr, graph, *query_->terms);
}

bool Evaluation::names_only_absent_graphs() const {
  const auto is_absent = [&](Term name) { return data_.count({{.graph = name}}) == 0; };
  return !options_.plain_graphs && query_->from.size() + query_->from_named.size() > 0 &&
         std::ranges::all_of(query_->from, is_absent) &&
         std::ranges::all_of(query_->from_named, is_absent);
}

std::size_t Evaluation::set_web(const RdfText& web) {
  try {
    web::LoadedWeb loaded = web::web_from_quads(read_quads(*query_->terms, web), *query_->terms);
    if (loaded.stray_triples > 0 && loaded.web.documents().empty()) {
      throw web::MalformedWeb(
          "it has no named graph, so no document; a Web is TriG or N-Quads, and --data takes plain "
          "triples");
    }
    web_ = std::make_unique<web::FiniteWeb>(std::move(loaded.web));
    return loaded.stray_triples;
  } catch (const web::MalformedWeb& error) {
    throw FileError(web.name + ": " + error.what(), web.name);
  }
}

web::Reach Evaluation::reach_of(const Itinerary& itinerary) const {
  web::Reach reach{.named_graphs = web::reads_named_graphs(*query_)};
  const std::string& semantics = itinerary.semantics;
  if (semantics == "full-web") return reach;
  if (semantics == "match") reach.criterion = web::follow_matches(*query_);
  if (semantics == "match-variables") reach.criterion = web::follow_matched_variables(*query_);
  if (semantics == "all") reach.criterion = web::follow_all();
  if (semantics == "none") reach.criterion = web::follow_none();
  if (semantics == "constant") reach.criterion = constant_criterion(itinerary, *query_->terms);
  reach.seeds =
      itinerary.seeds ? iris_of(*itinerary.seeds, *query_->terms) : web::default_seeds(*query_);
  return reach;
}

std::string Evaluation::link_graph(const Itinerary& itinerary, const Namespaces& namespaces) {
  return platform::with_stack([&] {
    return web::link_graph(*web_, reach_of(itinerary), itinerary.max_lookups, *query_->terms,
                           namespaces);
  });
}

void Evaluation::traverse(const Itinerary& itinerary, eval::Budget& budget, web::Observer& observer,
                          Evaluated& result) {
  const web::Task task{*query_, options_, knowledge_of(*query_, analysis_), reach_of(itinerary),
                       itinerary.max_lookups};
  result.run = web::run(task, *web_, budget, observer);
  result.reached_nothing =
      result.run.documents == 0 && task.reach.criterion && !task.known.constant;
  result.had_seeds = !task.reach.seeds.empty();
}

Evaluated Evaluation::run(const std::optional<Itinerary>& itinerary, std::uint64_t max_steps,
                          web::Observer& observer) {
  Evaluated result;
  eval::Budget budget(max_steps);
  try {
    platform::run_with_stack([&] {
      if (itinerary) return traverse(*itinerary, budget, observer, result);
      const eval::Table rows = eval::evaluate(*query_, data_, options_, budget).rows;
      for (std::size_t at = 0; at < rows.size(); ++at) observer.on_row(rows[at]);
    });
  } catch (const eval::OutOfSteps&) {
    result.stop =
        budget.left() == 0 ? Evaluated::Stop::out_of_steps : Evaluated::Stop::beyond_limits;
  }
  return result;
}

}  // namespace sparqlens::engine
