#pragma once

#include <cstdint>
#include <string_view>

#include "analyzer/algebra/query.h"

// The IRIs to which engines give a meaning of their own, and where they depart from the standard.

namespace sparqlens::syntax {

struct Engine;

/// The subject of the triples that stand for a variable which an engine or the caller binds.
inline constexpr std::string_view engine_subject = "urn:sparqlens:engine";

bool is_magic_predicate(std::string_view iri, Dialect dialect);
/// A service that the engine computes itself, the label service included.
bool is_vendor_service(std::string_view iri);
bool is_hint(std::string_view iri);
bool is_vendor_aggregate(std::string_view iri);
/// A name by which an engine means its default graph, a union of graphs, or a setting.
bool is_virtual_graph(std::string_view iri);

/// The dialect of the engine behind an endpoint; any other is its own.
Dialect product_of(Dialect dialect);

enum class VendorPart : std::uint8_t { predicate, service, function };

/// The engine that computes what the IRI names; null if none does, or if the dialect's may.
const Engine* foreign_owner(std::string_view iri, VendorPart what, Dialect dialect);

enum class GraphHabit : std::uint8_t {
  /// GRAPH reaches named graphs that the dataset clauses leave out.
  keeps_named,
  /// FROM NAMED alone does not empty the default graph.
  keeps_default,
  /// The default graph is the union of all.
  unites_graphs,
  /// A DELETE that names no graph deletes from each.
  deletes_everywhere,
};

bool has_habit(Dialect dialect, GraphHabit habit);
/// Whether the engine is known to give the aggregate no value if one row has none for it.
bool fails_on_unbound(Dialect dialect, AggregateOp op);

}  // namespace sparqlens::syntax
