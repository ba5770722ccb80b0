#include "analyzer/sources/hosts/rdf.h"

#include <map>
#include <utility>

#include "analyzer/sources/hosts/shapes.h"
#include "analyzer/sources/programs/string_literals.h"
#include "analyzer/sources/recognition.h"
#include "analyzer/syntax/parse.h"
#include "analyzer/syntax/turtle/rdf_file.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

constexpr std::string_view spin_text = "http://spinrdf.org/sp#text";

/// Reads the strings one statement at a time, and goes on after a damaged one.
class Literals {
 public:
  Literals(std::string_view text, bool has_shapes, bool every_place)
      : text_(text),
        has_shapes_(has_shapes),
        every_place_(every_place),
        reader_(text, {.base = std::string(syntax::default_base), .lenient = true}) {
    const syntax::TurtleReader::Sink sink = [this](const syntax::RdfQuad& quad) { take(quad); };
    for (bool goes_on = true; goes_on;) {
      try {
        goes_on = reader_.read_statement(sink);
      } catch (const syntax::TurtleError&) {
        is_damaged = true;
        reader_.skip_statement(sink);
      }
    }
    // A prefix that is declared only further down still serves.
    for (auto& [start, query] : queries) add_prefixes(query);
  }

  /// By where their strings open.
  std::map<std::uint64_t, FoundQuery> queries;
  bool has_shacl_query = false, is_damaged = false;

 private:
  void add_prefixes(FoundQuery& query) const {
    for (const auto& [name, iri] : reader_.prefixes()) {
      if (contains(query.content.text(), name + ':')) query.prefixes.push_back({name, iri});
    }
  }

  void take(const syntax::RdfQuad& quad) {
    const Span string = span_of(quad.object.place.begin, quad.object.place.end);
    if (quad.object.kind != syntax::RdfTerm::Kind::literal ||
        !contains("\"'", text_[string.begin])) {
      return;
    }
    const bool is_shacl = has_shapes_ && Shapes::is_query_property(quad.predicate.text);
    if (!is_shacl && !(every_place_ && may_hold_query(quad.object.text))) return;
    const Span body = string_body(text_, string);
    Quoting quoting{text_[string.begin], Quoting::backslashes};
    if (body.begin == string.begin + 1) quoting.traits |= Quoting::one_line;
    FoundQuery query{.start = string.begin};
    append_escaped(query.content, text_, body, quoting);
    if (body.empty()) query.content.add_foreign(" ", body);
    if (!is_shacl && !recognise(query)) return;
    if (quad.predicate.text == spin_text) {
      query.prebound = {"this"};
      query.optional = {"arg1", "arg2", "arg3", "arg4", "arg5"};
      query.takes_arguments = true;
    } else if (!is_shacl) {
      query.keeper = Keeper::data;
    }
    add_prefixes(query);
    has_shacl_query |= is_shacl;
    queries.emplace(string.begin, std::move(query));
  }

  std::string_view text_;
  bool has_shapes_, every_place_;
  syntax::TurtleReader reader_;
};

}  // namespace

FoundQueries find_in_rdf(std::string_view text, const std::string& name, bool every_place) {
  FoundQueries found;
  const bool has_shapes = contains(text, shacl_namespace);
  if (!has_shapes && !(every_place && may_hold_query(text))) return found;
  Literals literals(text, has_shapes, every_place);
  // Notation3 has more than Turtle, so its fault need be none.
  const bool is_notation3 = lowered(name).ends_with(".n3");
  if (literals.is_damaged ? has_shapes && !is_notation3 : literals.has_shacl_query) {
    TermPool terms;
    const syntax::RdfFile file =
        syntax::read_rdf(terms, text, name, std::string(syntax::default_base));
    const Shapes shapes(file.quads);
    for (std::size_t i = 0; i < file.quads.size(); ++i) {
      const auto query = literals.queries.find(file.places[i].begin);
      if (query != literals.queries.end() &&
          Shapes::is_query_property(file.quads[i].predicate.text())) {
        shapes.complete(file.quads[i], query->second);
      }
    }
  }
  found.reserve(literals.queries.size());
  for (auto& [start, query] : literals.queries) {
    // Its shapes were not read.
    if (literals.is_damaged && has_shapes) query.takes_arguments = query.takes_any_prefix = true;
    found.push_back(std::move(query));
  }
  return found;
}

std::vector<Prefix> declared_prefixes(std::string_view text, const std::string& name) {
  TermPool terms;
  const syntax::RdfFile file =
      syntax::read_rdf(terms, text, name, std::string(syntax::default_base));
  return Shapes(file.quads).declared();
}

}  // namespace sparqlens::sources
