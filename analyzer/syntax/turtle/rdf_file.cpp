#include "analyzer/syntax/turtle/rdf_file.h"

#include <fmt/core.h>

#include <array>
#include <unordered_map>

#include "analyzer/rdf/blank_nodes.h"

namespace sparqlens::syntax {

namespace {

class Interner {
 public:
  explicit Interner(TermPool& terms) : terms_(terms) {}

  Quad operator()(const RdfQuad& quad) {
    return {(*this)(quad.subject), (*this)(quad.predicate), (*this)(quad.object),
            (*this)(quad.graph)};
  }

  Term operator()(const RdfTerm& term) {
    switch (term.kind) {
      case RdfTerm::Kind::none: return {};
      case RdfTerm::Kind::iri: return terms_.iri(term.text);
      case RdfTerm::Kind::blank: return blank(term.text);
      case RdfTerm::Kind::literal:
        return term.language.empty() ? terms_.literal(term.text, term.datatype)
                                     : terms_.tagged(term.text, term.language, term.direction);
      case RdfTerm::Kind::triple: break;
    }
    const std::array parts{(*this)(term.parts[0]), (*this)(term.parts[1]), (*this)(term.parts[2])};
    const Term triple = terms_.triple(parts[0], parts[1], parts[2]);
    if (triple.is_triple()) return triple;
    throw TurtleError(term.place,
                      fmt::format("this triple holds more than {} terms", TermPool::max_leaves));
  }

 private:
  Term blank(const std::string& label) {
    Term& node = blanks_[label];
    if (!node) node = unused_blank(terms_, label.starts_with('-') ? "b" + label.substr(1) : label);
    return node;
  }

  TermPool& terms_;
  std::unordered_map<std::string, Term> blanks_;
};

}  // namespace

RdfFile read_rdf(TermPool& terms, std::string_view text, const std::string& name,
                 const std::string& base, RdfSyntax syntax) {
  TurtleReader reader(text, {syntax, base, terms.quotes_triples()});
  Interner intern(terms);
  RdfFile file;
  const TurtleReader::Sink add = [&](const RdfQuad& quad) {
    file.quads.push_back(intern(quad));
    file.places.push_back(quad.object.place);
  };
  try {
    while (reader.read_statement(add)) continue;
  } catch (const TurtleError& error) {
    throw fault_in_file(name, error);
  }
  file.namespaces.reserve(reader.prefixes().size());
  for (const auto& [prefix, iri] : reader.prefixes()) file.namespaces.push_back({prefix, iri});
  return file;
}

std::vector<Quad> collect_quads(TermPool& terms, RdfStream stream) {
  stream.quoted_triples = terms.quotes_triples();
  Interner intern(terms);
  std::vector<Quad> quads;
  stream_rdf(stream, [&](const RdfQuad& quad) { quads.push_back(intern(quad)); });
  return quads;
}

}  // namespace sparqlens::syntax
