#include "analyzer/rdf/term.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/rdf/language.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/hash.h"

namespace sparqlens {

namespace {

constexpr std::size_t first_arena_bytes = 8192;
constexpr std::size_t first_slot_count = 128;
constexpr unsigned case_bit = 0x20;

std::uint32_t hash_of(const TermData& term) {
  Hash hash{TextHash()(term.text)};
  hash.mix(Term(term.datatype).id());
  for (const char c : term.language) hash.mix(static_cast<unsigned char>(c) | case_bit);
  if (const TripleParts* parts = term.triple) {
    for (const TermData* part : {parts->subject, parts->predicate, parts->object})
      hash.mix(part->id);
  }
  return std::max(static_cast<std::uint32_t>(hash.value), 1U);
}

bool is_same(const TermData& a, const TermData& b) {
  if (a.kind != b.kind) return false;
  if (a.kind == TermKind::triple) {
    return a.triple->subject == b.triple->subject && a.triple->predicate == b.triple->predicate &&
           a.triple->object == b.triple->object;
  }
  return a.minted == b.minted && a.datatype == b.datatype && a.direction == b.direction &&
         a.text == b.text && same_language(a.language, b.language);
}

std::uint32_t leaves_of(Term term) { return term.is_triple() ? term.data()->triple->leaves : 1; }

}  // namespace

TermPool::TermPool()
    : arena_(first_arena_bytes), hashes_(first_slot_count), terms_(first_slot_count) {}

TermPool::~TermPool() {
  for (TermData* data : typed_literals_) std::destroy_at(data);
}

Term TermPool::iri(std::string_view text) { return intern({.kind = TermKind::iri, .text = text}); }

Term TermPool::blank(std::string_view label) {
  return intern({.kind = TermKind::blank, .text = label});
}

Term TermPool::mint_blank() {
  const std::string label = "minted" + std::to_string(count_);
  return intern({.kind = TermKind::blank, .minted = true, .text = label});
}

Term TermPool::literal(std::string_view lexical, Term datatype) {
  return intern({.kind = TermKind::literal, .text = lexical, .datatype = datatype.data()});
}

Term TermPool::literal(std::string_view lexical, std::string_view datatype) {
  return literal(lexical, iri(datatype));
}

Term TermPool::string(std::string_view lexical) {
  return literal(lexical, cached_iri(string_type_, vocabulary::xsd_string));
}

Term TermPool::tagged(std::string_view lexical, std::string_view language, Direction direction) {
  const Term type = direction == Direction::none
                        ? cached_iri(tagged_type_, vocabulary::rdf_lang_string)
                        : iri(vocabulary::rdf_dir_lang_string);
  return intern({.kind = TermKind::literal,
                 .direction = direction,
                 .text = lexical,
                 .language = language,
                 .datatype = type.data()});
}

Term TermPool::triple(Term subject, Term predicate, Term object) {
  if (!(subject.can_be_subject() || subject.is_arbitrary()) ||
      !(predicate.is_iri() || predicate.is_arbitrary()) || !object)
    return {};
  const TripleParts parts{subject.data(), predicate.data(), object.data(),
                          leaves_of(subject) + 1 + leaves_of(object)};
  if (subject.is_arbitrary() || predicate.is_arbitrary() || object.is_arbitrary() ||
      parts.leaves > max_leaves)
    return arbitrary();
  return intern({.kind = TermKind::triple, .quoted = quotes_triples_, .triple = &parts});
}

Term TermPool::make_boolean(bool value) {
  return booleans_[value] = literal(value ? "true" : "false", vocabulary::xsd_boolean);
}

Term TermPool::integer(std::int64_t value) {
  return literal(std::to_string(value), cached_iri(integer_type_, vocabulary::xsd_integer));
}

Term TermPool::arbitrary() { return intern({.kind = TermKind::arbitrary}); }

Term TermPool::cached_iri(Term& cache, std::string_view text) {
  if (!cache) cache = iri(text);
  return cache;
}

Term TermPool::intern(const TermData& wanted) {
  const std::uint32_t hash = hash_of(wanted);
  const std::size_t mask = hashes_.size() - 1;
  std::size_t at = hash & mask;
  for (; hashes_[at] != 0; at = (at + 1) & mask) {
    if (hashes_[at] == hash && is_same(*terms_[at], wanted)) return Term(terms_[at]);
  }
  std::pmr::polymorphic_allocator<> allocator(&arena_);
  auto* data = allocator.new_object<TermData>(wanted);
  data->id = ++count_;
  data->text = keep(wanted.text);
  data->language = keep(wanted.language);
  if (wanted.triple != nullptr) data->triple = allocator.new_object<TripleParts>(*wanted.triple);
  if (data->datatype != nullptr && data->datatype != string_type_.data() && data->language.empty())
    typed_literals_.push_back(data);
  hashes_[at] = hash;
  terms_[at] = data;
  if (count_ > hashes_.size() / 2) grow();
  return Term(data);
}

std::string_view TermPool::keep(std::string_view text) {
  if (text.empty()) return "";
  auto* copy = static_cast<char*>(arena_.allocate(text.size(), 1));
  std::copy(text.begin(), text.end(), copy);
  return {copy, text.size()};
}

void TermPool::grow() {
  const std::size_t size = hashes_.size() * 4;
  const auto hashes = std::exchange(hashes_, std::vector<std::uint32_t>(size));
  const auto terms = std::exchange(terms_, std::vector<TermData*>(size));
  for (std::size_t old = 0; old < hashes.size(); ++old) {
    if (hashes[old] == 0) continue;
    std::size_t at = hashes[old] & (size - 1);
    while (hashes_[at] != 0) at = (at + 1) & (size - 1);
    hashes_[at] = hashes[old];
    terms_[at] = terms[old];
  }
}

}  // namespace sparqlens
