#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <memory_resource>
#include <string_view>
#include <vector>

namespace sparqlens {

enum class TermKind : std::uint8_t {
  iri,
  blank,
  literal,
  /// A triple term of RDF 1.2, or a quoted triple of RDF-star.
  triple,
  /// Stands for whatever an engine may give, an error included, where the standard leaves it open.
  /// Only a replay makes one (see eval/evaluator.h); no query or dataset holds one.
  arbitrary,
};

/// The base direction of a literal that has a language tag.
enum class Direction : std::uint8_t { none, ltr, rtl };

struct Value;

struct TermData {
  TermKind kind;
  bool minted;
  bool quoted;
  Direction direction;
  std::uint32_t id;
  std::string_view text;
  std::string_view language;
  const TermData* datatype;
  const struct TripleParts* triple;
  /// A literal's parsed value, filled on first use.
  mutable std::shared_ptr<const Value> value;
};

struct TripleParts {
  const TermData *subject, *predicate, *object;
  /// How many terms it holds at any depth, other than triples.
  std::uint32_t leaves;
};

/// An RDF term, interned in a TermPool: equal terms are the same pointer. The empty Term means
/// "unbound" in a row, "error" as a result and "the default graph" in a quad.
class Term {
 public:
  Term() = default;
  explicit Term(const TermData* data) : data_(data) {}

  explicit operator bool() const { return data_ != nullptr; }
  bool operator==(const Term&) const = default;
  /// The order of creation: repeatable, and without meaning in SPARQL.
  bool operator<(const Term& other) const { return id() < other.id(); }

  bool is_iri() const { return is(TermKind::iri); }
  bool is_blank() const { return is(TermKind::blank); }
  bool is_literal() const { return is(TermKind::literal); }
  bool is_triple() const { return is(TermKind::triple); }
  /// A triple of RDF-star. Unlike a triple term of RDF 1.2, it may be a subject.
  bool is_quoted() const { return data_ != nullptr && data_->quoted; }
  bool can_be_subject() const { return is_iri() || is_blank() || is_quoted(); }
  bool is_arbitrary() const { return is(TermKind::arbitrary); }
  bool is_definite() const { return *this && !is_arbitrary(); }
  /// A blank node that a query made, by BNODE() or in a template.
  bool is_minted() const { return data_ != nullptr && data_->minted; }

  /// Dense within the pool; 0 for the empty Term.
  std::uint32_t id() const { return data_ != nullptr ? data_->id : 0; }
  /// The IRI, the blank node's label, or the lexical form. Empty for a triple.
  std::string_view text() const { return data_->text; }
  /// Empty where there is none. Tags ignore case, and a term keeps the spelling that made it.
  std::string_view language() const { return data_->language; }
  Direction direction() const { return data_->direction; }
  /// Every literal has one: xsd:string, rdf:langString and rdf:dirLangString included.
  Term datatype() const { return Term(data_->datatype); }
  /// These three only of a triple.
  Term subject() const { return Term(data_->triple->subject); }
  Term predicate() const { return Term(data_->triple->predicate); }
  Term object() const { return Term(data_->triple->object); }
  const TermData* data() const { return data_; }

 private:
  bool is(TermKind kind) const { return data_ != nullptr && data_->kind == kind; }

  const TermData* data_ = nullptr;
};

/// Owns the terms of one query and of the data that it is run on. For one thread at a time.
class TermPool {
 public:
  static constexpr std::uint32_t max_leaves = 4096;

  TermPool();
  ~TermPool();
  TermPool(const TermPool&) = delete;
  TermPool& operator=(const TermPool&) = delete;

  Term iri(std::string_view text);
  Term blank(std::string_view label);
  /// A blank node that differs from every other.
  Term mint_blank();
  Term literal(std::string_view lexical, Term datatype);
  Term literal(std::string_view lexical, std::string_view datatype);
  Term string(std::string_view lexical);
  Term tagged(std::string_view lexical, std::string_view language,
              Direction direction = Direction::none);
  /// The empty Term unless the three make a valid triple. Arbitrary where one of them is, or where
  /// it would hold more than `max_leaves` terms.
  Term triple(Term subject, Term predicate, Term object);
  Term boolean(bool value) { return booleans_[value] ? booleans_[value] : make_boolean(value); }
  Term integer(std::int64_t value);
  Term arbitrary();

  /// From here on, the triples that it makes are those of RDF-star.
  void quote_triples() { quotes_triples_ = true; }
  bool quotes_triples() const { return quotes_triples_; }

  std::size_t size() const { return count_; }

 private:
  /// Takes a term without its id, which points to memory of the caller's.
  Term intern(const TermData& wanted);
  Term cached_iri(Term& cache, std::string_view text);
  Term make_boolean(bool value);
  std::string_view keep(std::string_view text);
  void grow();

  std::pmr::monotonic_buffer_resource arena_;
  /// One table. Its hashes, 0 for a free place, stand apart so that they stay in the cache.
  std::vector<std::uint32_t> hashes_;
  std::vector<TermData*> terms_;
  /// Only their values own memory outside the arena.
  std::vector<TermData*> typed_literals_;
  std::uint32_t count_ = 0;
  bool quotes_triples_ = false;
  Term string_type_, tagged_type_, integer_type_;
  std::array<Term, 2> booleans_;
};

/// Calls `visit` on the term or, for a triple, on each term in it at any depth that is no triple.
template <class Visit>
void for_each_leaf(Term term, Visit&& visit) {
  if (!term.is_triple()) {
    visit(term);
    return;
  }
  for (const Term part : {term.subject(), term.predicate(), term.object()})
    for_each_leaf(part, visit);
}

/// The term with each of those replaced by what `replace` gives for it.
template <class Replace>
Term with_leaves(TermPool& terms, Term term, Replace&& replace) {
  if (!term.is_triple()) return replace(term);
  const Term subject = with_leaves(terms, term.subject(), replace);
  const Term predicate = with_leaves(terms, term.predicate(), replace);
  return terms.triple(subject, predicate, with_leaves(terms, term.object(), replace));
}

}  // namespace sparqlens

template <>
struct std::hash<sparqlens::Term> {
  std::size_t operator()(sparqlens::Term term) const noexcept { return term.id(); }
};
