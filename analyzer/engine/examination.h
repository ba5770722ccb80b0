#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/structure/structure.h"
#include "analyzer/analysis/verdict.h"
#include "analyzer/engine/settings.h"
#include "analyzer/sources/templates/stand_in.h"
#include "analyzer/syntax/query_template.h"

namespace sparqlens::engine {

namespace grounds = analysis::grounds;
using analysis::Answer, analysis::Class, analysis::Semantics, analysis::Structure;
using analysis::every_convention, analysis::every_property, analysis::every_semantics,
    analysis::Property;

enum class Status : std::uint8_t { ok, syntax_error, update, over_limit, internal_error };

std::string_view name_of(Status status);
std::string_view name_of(Form form);

/// What it takes to show a query's rows and data.
struct Heading {
  Form form = Form::select;
  std::vector<std::string> columns;
  std::vector<Prefix> prefixes;
};

/// Why traversal misses answers under a convention, and what would mend it. Each is a clause.
struct Shortfall {
  std::string trouble, remedy;
};

/// The verdicts on a query, with what a report says beside them.
struct Classification : analysis::Verdicts {
  /// Without `Details::witnesses` it has no columns, and only the implied prefixes.
  Heading heading;
  /// From the form's keyword to the query's end.
  Span span;
  /// Of its outermost modifiers.
  bool is_ordered = false, is_sliced = false;
  /// By convention, if completeness was decided.
  std::vector<Shortfall> shortfalls;
  bool has_default_seeds = true;
  /// If there is a profile: the properties and classes that it matches, by whether the data has
  /// them.
  std::vector<std::string> present_terms, absent_terms;
  /// Holds the terms of the witnesses and seeds; null if there are none.
  std::shared_ptr<TermPool> terms;
  /// What stands for a template's holes in the witnesses.
  std::vector<sources::StandIn> stand_ins;
  /// These two as `Details` asks.
  std::string algebra;
  std::optional<Structure> structure;
};

/// All that is known of one query, as plain data.
struct Examination {
  Status status = Status::internal_error;
  /// After an internal error, the one error `internal-error`, which gives the cause.
  std::vector<rules::Diagnostic> diagnostics;
  /// How many more a later edition would report.
  std::uint32_t later_findings = 0;
  /// With the status `ok`.
  std::optional<Classification> classification;
  /// It is a query, or an update with a WHERE clause.
  bool has_pattern = false;
  /// The prefixes that nothing declares, each with its IRI if a built-in table knows one.
  std::vector<Prefix> undeclared;
  bool has_other_errors = false;
  /// It was read as a template, with these holes as it writes them.
  bool is_template = false;
  std::vector<std::string> holes;
  /// `template_of` the text, if it was wanted and came cheaply.
  std::optional<std::uint64_t> template_hash;
  /// If `Details::names` asks for them.
  std::vector<Prefix> prefixes;
  std::vector<std::string> iris;
  /// The properties and classes that its patterns ask for.
  std::vector<std::string> asked_terms;

  bool is_read() const { return status == Status::ok || status == Status::update; }
  /// It is not read, and yet may be right once it is completed.
  bool is_incomplete() const {
    return status == Status::syntax_error && !has_other_errors && undeclared.empty();
  }
};

// Like all of the engine, these are safe to call from several threads at once, on any stack.

/// Parses, analyses and lints a text that is plain SPARQL. An exception other than std::bad_alloc
/// becomes the status `internal-error`.
Examination examine(std::string_view text, const Settings& settings = {});

/// The same for many. `deliver` gets each result once, in any order.
void examine_each(std::span<const std::string_view> texts, const Settings& settings,
                  const std::function<void(std::size_t index, Examination&)>& deliver);

/// Of a text that could not be examined, with this as its one error.
Examination refused(Status status, std::string message, std::string help = {});
Examination failed_examination(std::string_view cause);

using syntax::template_of, syntax::without_prologue;

/// `least` is the mildest severity that fails a check, if any does.
bool fails_check(const rules::Diagnostic& finding, std::optional<rules::Severity> least);

}  // namespace sparqlens::engine
