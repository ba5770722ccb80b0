#pragma once

#include <cstdint>

#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/rdf/term.h"

// Terms close to a given one. The empty Term means that there is no such term.

namespace sparqlens::analysis::search {

/// A number, as an integer where it is one.
Term number_term(TermPool& terms, double value);

/// An ordinary term of one of the kinds, with `name` in it where it has a text.
Term sample_of(TermPool& terms, Kinds kinds, std::string_view name);
Term sample_of_datatype(TermPool& terms, Term datatype);

inline constexpr unsigned stride_count = 7;
/// A term that compares greater or less, by one of `stride_count` distances.
Term beyond(TermPool& terms, Term term, bool upwards, unsigned stride);

Term shifted_by_days(TermPool& terms, Term date, double days);

enum class Twin : std::uint8_t { respelt, floating, apart_by_a_hair };
/// Another term that `=` is likely to hold equal to a number or a date; for the last, only through
/// a float between the two.
Term equal_twin(TermPool& terms, Term term, Twin twin);

inline constexpr unsigned series_count = 7;
/// Member `index`, from 1, of one of `series_count` series of distinct terms like the given one.
Term variation(TermPool& terms, Term term, unsigned series, std::size_t index);

/// The same kind of term with another text.
Term with_text(TermPool& terms, Term like, std::string_view text);
/// Whether N-Quads can write it as an IRI, and other tools read it as one.
bool is_plain_iri(std::string_view text);

}  // namespace sparqlens::analysis::search
