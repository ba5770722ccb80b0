#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analyzer/algebra/pattern.h"

namespace sparqlens {

enum class Form : std::uint8_t { select, ask, construct, describe };

/// The standard's three-valued filters, or the paper's (Appendix B).
enum class Logic : std::uint8_t { standard, two_valued };

/// Whose syntax, functions and prefixes a text is read with. `wikidata` and `dbpedia` are endpoints
/// on Blazegraph and Virtuoso, and `automatic` takes what any other does.
enum class Dialect : std::uint8_t {
  standard,
  wikidata,
  dbpedia,
  automatic,
  jena,
  virtuoso,
  blazegraph,
  qlever,
  graphdb,
  stardog,
  oxigraph
};

/// What a query means, and which terms its data may have.
enum class Version : std::uint8_t {
  /// No triple terms, and no base directions.
  sparql11,
  sparql12,
  /// SPARQL 1.1 with the quoted triples of RDF-star, which may be subjects too.
  star,
};

struct Variable {
  enum class Origin : std::uint8_t {
    written,
    blank_node,
    path_step,
    aggregate,
    group_key,
    triple_term
  };

  /// Without the `?`. Variables in different subqueries may share a name.
  std::string name;
  Origin origin = Origin::written;
  /// For `triple_term`: an index into Query::triple_terms.
  std::uint32_t parts = 0;
  /// The caller binds it. Each group that has it begins with a magic triple, which stands for that.
  bool is_prebound = false;
};

struct Prefix {
  std::string name, iri;
  /// Supplied by the dialect or the settings, and used by the query.
  bool implied = false;
};

/// Something in the text that the algebra no longer shows.
struct Remark {
  enum class Kind : std::uint8_t {
    vendor_syntax,
    alias_in_having,
    dataset_clause,
    hint,
    label_service,
    /// A literal that the endpoint reads as another.
    engine_literal,
  };

  Kind kind;
  Span span;
  /// The construct's name for `vendor_syntax`; the alias for `alias_in_having`; the text as it is
  /// read for `engine_literal`.
  std::string detail;
};

/// A part of the text that the tree does not model exactly. Facts still hold of every row, and a
/// witness that was replayed still counts; `analysis::Proof` admits no other argument.
struct OpaquePart {
  Span span;
  /// Its name, such as `LATERAL`.
  std::string construct;
  /// The evaluator gives it its meaning all the same.
  bool is_evaluated = false;
};

/// How the IRI of a stand-in begins that is for a term of any kind.
inline constexpr std::string_view any_term_namespace = "urn:any:";

/// A query that is being built or rewritten. A copy has a tree of its own.
struct QueryDraft {
  /// Declared first: the tree points into it. Data to evaluate on goes into the same pool.
  std::shared_ptr<TermPool> terms;
  Dialect dialect = Dialect::standard;
  Version version = Version::sparql11;
  Form form = Form::select;
  /// With its modifiers, from the top: Slice, Distinct, Project (SELECT and DESCRIBE), OrderBy. A
  /// subquery that is a whole WHERE clause stands in a Join of one, so that its own stay apart.
  PatternPtr root;
  /// A blank node in the template is a constant Slot.
  std::vector<TriplePattern> construct_template;
  /// Empty, or for each triple of the template the GRAPH that it stands in, if any.
  std::vector<std::optional<Slot>> template_graphs;
  /// The IRIs and variables after DESCRIBE, with `*` written out.
  std::vector<Slot> described;
  /// Of an update, those of USING.
  std::vector<Term> from, from_named;
  /// Of an update: how many of the template's first triples it deletes, and the graph after WITH.
  std::size_t deleted_count = 0;
  std::optional<Slot> with;

  std::vector<Variable> variables;
  /// The triple terms that have a variable or a blank node in them, inner ones first. Each is a
  /// variable in the tree, which Filter and Extend nodes tie to its parts.
  std::vector<TriplePattern> triple_terms;
  std::uint32_t pattern_count = 0;
  std::uint32_t expression_count = 0;

  /// Constants that stand for a term that we do not know, mostly one of their kind. A witness may
  /// use them as they are; no proof may tell one from another term.
  std::vector<Term> stand_ins;
  /// The constants that have been put for the prebound variables, by name.
  std::vector<std::pair<std::string, Term>> parameters;
  std::vector<OpaquePart> opaque;
  /// The tree lacks an engine's pragma, option or further argument of an aggregate. What it says of
  /// this query holds, but another with the same tree may give other rows.
  bool has_omissions = false;

  std::string base;
  /// By the user, or by a BASE that is absolute.
  bool base_is_given = false;
  std::vector<Prefix> prefixes;
  std::vector<Remark> remarks;
  /// From the form's keyword to the query's end.
  Span span;

  /// Null unless the slot stands for one of `triple_terms`.
  const TriplePattern* triple_term(const Slot& slot) const {
    if (!slot.is_variable() || variables[slot.var].origin != Variable::Origin::triple_term)
      return nullptr;
    return &triple_terms[variables[slot.var].parts];
  }
};

/// What the name of a GRAPH or a SERVICE can be.
inline Kinds names_of(const Graph& graph, Version version) {
  return version == Version::sparql12 && !graph.service ? kind::resource : kind::iri;
}

class Query;
using QueryPtr = std::shared_ptr<const Query>;

/// A finished query. It exists only as a constant, so to change one is to seal a changed draft.
class Query : public QueryDraft {
 public:
  static QueryPtr seal(QueryDraft draft) { return QueryPtr(new const Query(std::move(draft))); }
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;

  /// The whole tree, in the order in which `walk` and `walk_expressions` meet it.
  const std::vector<const Pattern*>& patterns() const { return patterns_; }
  const std::vector<const Expr*>& expressions() const { return expressions_; }

 private:
  explicit Query(QueryDraft draft);

  std::vector<const Pattern*> patterns_;
  std::vector<const Expr*> expressions_;
};

}  // namespace sparqlens
