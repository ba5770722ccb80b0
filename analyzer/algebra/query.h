#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/algebra/pattern.h"

namespace sparqlens {

enum class Form : std::uint8_t { select, ask, construct, describe };

/// The standard's three-valued filters, or the paper's (Appendix B).
enum class Logic : std::uint8_t { standard, two_valued };

struct Variable {
  enum class Origin : std::uint8_t { written, blank_node, path_step, aggregate, group_key };

  /// Without the `?`. Variables in different subqueries may share a name.
  std::string name;
  Origin origin = Origin::written;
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
  };

  Kind kind;
  Span span;
  /// The construct's name for `vendor_syntax`; the alias for `alias_in_having`.
  std::string detail;
};

struct Query {
  /// Declared first: the tree points into it. Data to evaluate on goes into the same pool.
  std::shared_ptr<TermPool> terms;
  Form form = Form::select;
  /// With its modifiers, from the top: Slice, Distinct, Project (SELECT and DESCRIBE), OrderBy. A
  /// subquery that is a whole WHERE clause stands in a Join of one, so that its own stay apart.
  PatternPtr root;
  /// A blank node in the template is a constant Slot.
  std::vector<TriplePattern> construct_template;
  /// The IRIs and variables after DESCRIBE, with `*` written out.
  std::vector<Slot> described;
  std::vector<Term> from, from_named;

  std::vector<Variable> variables;
  std::uint32_t pattern_count = 0;
  std::uint32_t expression_count = 0;

  std::string base;
  std::vector<Prefix> prefixes;
  std::vector<Remark> remarks;
  /// From the form's keyword to the query's end.
  Span span;
};

}  // namespace sparqlens
