#pragma once

#include <string_view>

#include "analyzer/sources/found_query.h"
#include "analyzer/text/tokens.h"

// Tells SPARQL from SQL, GraphQL, style sheets and prose, for files and logs alike.
namespace sparqlens::sources {

/// Whether it begins, after any comments, with a keyword and what follows that in SPARQL.
bool starts_like_query(std::string_view text);

/// That, or it has braces with a variable or an IRI, as a query with a slip at its start has.
bool resembles_query(std::string_view text);

/// A quick look at a file or a string, with its escapes as they are written. False only if no
/// query can be found in it.
bool may_hold_query(std::string_view text);

/// Whether the text begins as only a query or an update does. It may be a template, or break off.
bool looks_like_query(const EmbeddedText& text);

/// Whether its content looks like a query, or like one that is broken near its start or has holes
/// there. That one becomes of the edition that finds it.
bool recognise(FoundQuery& candidate);

/// Whether a file of any kind has something that looks like a query, however it may quote that.
bool seems_to_hold_query(std::string_view text);

/// Whether the text declares prefixes, and does nothing else.
bool is_prologue(const EmbeddedText& text);

/// Passes over the declarations and holes that come next, in a masked text. Tells whether there
/// was a PREFIX or a BASE.
bool skip_prologue(Tokens& tokens);

/// Whether a text that does not parse was meant to: its brackets pair up, and nothing in it stands
/// for something left out. `error` is where the parser stopped.
bool looks_finished(std::string_view text, Span error);

}  // namespace sparqlens::sources
