#pragma once

#include <memory>
#include <optional>
#include <string>

#include "analyzer/engine/examination.h"
#include "analyzer/engine/rdf.h"
#include "analyzer/rdf/turtle.h"
#include "analyzer/web/machine.h"

namespace sparqlens::engine {

/// Which documents of a Web count (docs/web.md).
struct Itinerary {
  /// As `--semantics` names it.
  std::string semantics = "match";
  /// Nothing stands for the IRIs of the query.
  std::optional<std::vector<std::string>> seeds;
  /// Under `constant`, a link must meet either of these two, or both.
  std::vector<std::string> followed_iris;
  std::optional<RdfText> followed_triples;
  bool needs_both = false;
  std::size_t max_lookups = 10'000;
};

struct Evaluated {
  enum class Stop : std::uint8_t { none, out_of_steps, beyond_limits };

  Stop stop = Stop::none;
  /// The rest is about a traversal.
  web::Run run;
  /// It reached no document, where one might have changed the result.
  bool reached_nothing = false;
  bool had_seeds = false;
};

/// Runs one query on data or over a Web. What reads RDF throws FileError.
class Evaluation {
 public:
  /// `as_analysed` sets aside what the verdicts do.
  Evaluation(std::string_view text, const Settings& settings, bool as_analysed);
  ~Evaluation();

  /// All below needs `ok`. For any other, `examine` says what is wrong.
  Status status() const { return status_; }
  /// A construct without which the rows would be wrong, and which is not computed; mostly empty.
  std::string uncomputed() const;
  Heading heading() const;

  void add_data(const RdfText& data);
  /// Once all data is added: adds what such a store would show besides.
  void store_data(data::Inference inference, data::DefaultGraph graph);
  /// Whether the dataset clause picks nothing, as where a query for an endpoint meets a local file.
  bool names_only_absent_graphs() const;
  /// Takes the place of the infinite Web of numbers. Gives the number of triples in no document.
  std::size_t set_web(const RdfText& web);
  /// For Graphviz.
  std::string link_graph(const Itinerary& itinerary, const Namespaces& namespaces);

  /// On the data; or, with an itinerary, over the Web.
  Evaluated run(const std::optional<Itinerary>& itinerary, std::uint64_t max_steps,
                web::Observer& observer);

 private:
  web::Reach reach_of(const Itinerary& itinerary) const;
  void traverse(const Itinerary& itinerary, eval::Budget& budget, web::Observer& observer,
                Evaluated& result);

  Status status_ = Status::syntax_error;
  QueryPtr query_;
  analysis::Options analysis_;
  eval::Options options_;
  Dataset data_;
  std::unique_ptr<web::Web> web_;
};

}  // namespace sparqlens::engine
