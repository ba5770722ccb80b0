#pragma once

#include <deque>
#include <functional>
#include <unordered_map>
#include <vector>

#include "analyzer/rdf/quad.h"

// Webs of Linked Data (Definition 1 of the paper).

namespace sparqlens::web {

struct WebDocument {
  Term name;
  /// Its triples are in the default graph, unless it holds named graphs of its own.
  std::vector<Quad> quads;
};

/// What a lookup asks for: the IRI without its fragment.
Term address_of(Term iri, TermPool& terms);

class Web {
 public:
  virtual ~Web() = default;

  /// Null for a broken link. The document lives at least until the next lookup.
  virtual const WebDocument* lookup(Term iri) = 0;
  /// The name of each document in turn; empty past the last.
  virtual Term name_at(std::size_t position) = 0;
  virtual bool is_finite() const = 0;
};

class FiniteWeb final : public Web {
 public:
  explicit FiniteWeb(TermPool& terms) : terms_(&terms) {}

  /// Adds a quad to the document of that name, which is made if need be. A blank node that another
  /// document has already is replaced by one of this document's own.
  void add(Term name, Quad quad);
  /// Makes one more IRI lead to a document. False if there is none, or the IRI leads to another.
  bool add_alias(Term alias, Term name);

  const std::deque<WebDocument>& documents() const { return documents_; }
  /// The subweb of the documents that `keep` accepts (Definition 2).
  FiniteWeb induced(const std::function<bool(const WebDocument&)>& keep) const;

  const WebDocument* lookup(Term iri) override;
  Term name_at(std::size_t position) override;
  bool is_finite() const override { return true; }

 private:
  Term own_node(Term term, std::size_t document);

  TermPool* terms_;
  std::deque<WebDocument> documents_;
  std::unordered_map<Term, std::size_t> by_address_;
  /// For each blank node as it was given, the node that stands for it in each document.
  std::unordered_map<Term, std::unordered_map<std::size_t, Term>> blanks_;
};

/// The infinite Web of Example 4: the document of each positive number names its successor.
class NumbersWeb final : public Web {
 public:
  static constexpr std::string_view space = "http://numbers.invalid/";

  explicit NumbersWeb(TermPool& terms);

  const WebDocument* lookup(Term iri) override;
  Term name_at(std::size_t position) override;
  bool is_finite() const override { return false; }

 private:
  Term iri_of(std::string_view local);

  TermPool& terms_;
  Term successor_;
  WebDocument last_;
};

}  // namespace sparqlens::web
